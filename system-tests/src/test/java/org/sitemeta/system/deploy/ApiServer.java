package org.sitemeta.system.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.List;
import java.util.UUID;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.Program;

/** A real Kubernetes API server on loopback. It has no nodes, so no pod runs. */
final class ApiServer implements AutoCloseable {
  private final Path folder;
  private final Program etcd;
  private final Program server;

  ApiServer(Path folder) throws IOException, GeneralSecurityException {
    this.folder = folder;
    String store = "http://127.0.0.1:" + Ports.free();
    String peer = "http://127.0.0.1:" + Ports.free();
    int port = Ports.free();
    String token = UUID.randomUUID().toString();
    byte[] signing =
        KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate().getEncoded();
    Path key = write("accounts.key", Identity.pem("PRIVATE KEY", signing));
    write(
        "kubeconfig",
        """
        apiVersion: v1
        kind: Config
        current-context: test
        contexts: [{name: test, context: {cluster: test, user: test, namespace: sitemeta}}]
        clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: apiserver.crt}}]
        users: [{name: test, user: {token: %s}}]
        """
            .formatted(port, token));
    ProcessBuilder apiServer =
        Tools.command(
            "kube-apiserver",
            "--etcd-servers=" + store,
            "--secure-port=" + port,
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--endpoint-reconciler-type=none",
            "--service-cluster-ip-range=10.96.0.0/24",
            "--cert-dir=" + folder,
            "--token-auth-file=" + write("tokens", token + ",test,test,system:masters\n"),
            "--authorization-mode=RBAC",
            "--service-account-issuer=https://127.0.0.1:" + port,
            "--service-account-key-file=" + key,
            "--service-account-signing-key-file=" + key);
    etcd =
        new Program(
            Tools.command(
                "etcd",
                "--data-dir=" + folder.resolve("etcd"),
                "--listen-client-urls=" + store,
                "--advertise-client-urls=" + store,
                "--listen-peer-urls=" + peer,
                "--initial-advertise-peer-urls=" + peer,
                "--initial-cluster=default=" + peer));
    server = new Program(apiServer);
  }

  void awaitReady() {
    server.awaitOutput("Serving securely");
    Tools.await("the API server")
        .untilAsserted(() -> Tools.output(command("kubectl", "get", "--raw=/readyz")));
  }

  /** Returns a kubectl or helm command that knows this server and no other. */
  ProcessBuilder command(String program, Object... arguments) {
    ProcessBuilder command = Tools.command(program, List.of(arguments));
    command.environment().clear();
    command.environment().put("HOME", folder.toString());
    command.environment().put("KUBECONFIG", folder.resolve("kubeconfig").toString());
    return command;
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Override
  public void close() {
    server.close();
    etcd.close();
  }
}
