#!/usr/bin/env python3
"""Serves the home pages of a WARC file on loopback, gzipped, over HTTPS and HTTP.

site<N>.test has page N, and the pages repeat when they run out. robots.txt allows them, all else is 404, and no
answer has a validator. When ready it prints its HTTP and HTTPS ports. GET /_stats over HTTP counts the answers.
"""

import argparse
import array
import asyncio
import gzip
import json
import mmap
import re
import resource
import ssl
import subprocess
import sys
import time
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import cast
from urllib.parse import urlsplit

REQUEST = re.compile(rb"GET (\S+) HTTP/1\.1(?:.*?\r\nhost: *site(\d+)\.test)?", re.IGNORECASE | re.DOTALL)
# An IP address or a port in a link would lead past the resolver, and so away from this server.
ADDRESS = re.compile(rb"//(?:[^/\s\"'<>@]*@)?(?:\d{1,3}(?:\.\d{1,3}){3}|\[[0-9a-fA-F:.]+\])")
PORT = re.compile(rb"(//[\w.-]+):\d+")
COUNTED = ("/", "/robots.txt", "/smbmeta.xml", "/site.idx")
ROBOTS = b"User-agent: *\nDisallow: /private/\n"


def fields(head: bytes) -> dict[str, str]:
    pairs = (line.partition(":") for line in head.decode("latin-1").splitlines()[1:])
    return {name.strip().lower(): value.strip() for name, _, value in pairs}


def responses(warc: Path) -> Iterator[tuple[str, bytes]]:
    with warc.open("rb") as file:
        zipped = file.read(2) == b"\x1f\x8b"
    with gzip.open(warc) if zipped else warc.open("rb") as records:
        head = b""
        while line := records.readline():
            if line.strip():
                head += line
            elif head:
                record, head = fields(head), b""
                block = records.read(int(record["content-length"]))
                if record.get("warc-type") == "response":
                    yield record["warc-target-uri"].strip("<>"), block


def unchunked(body: bytes) -> bytes:
    chunks, at = [], 0
    while size := int(body[at : (end := body.index(b"\r\n", at))].split(b";")[0], 16):
        chunks.append(body[end + 2 : end + 2 + size])
        at = end + size + 4
    return b"".join(chunks)


def pages(warc: Path) -> Iterator[list[bytes]]:
    """Yields each page that was served with 200, cut wherever it names its own host."""
    for url, block in responses(warc):
        head, _, body = block.partition(b"\r\n\r\n")
        headers, host = fields(head), urlsplit(url).hostname
        if not host or not re.match(rb"HTTP/\S+ 200", head) or "html" not in headers.get("content-type", "html"):
            continue
        try:
            if "chunked" in headers.get("transfer-encoding", ""):
                body = unchunked(body)
            if headers.get("content-encoding", "identity") != "identity":
                body = zlib.decompress(body, zlib.MAX_WBITS | 32)
        except (ValueError, zlib.error):
            continue
        body = PORT.sub(rb"\1", ADDRESS.sub(b"//address.example", body))
        bare = host.removeprefix("www.").encode()
        yield body.replace(b"www." + bare, bare).split(bare)


class Pages:
    """The gzipped page of each site, in a file that later starts use again."""

    def __init__(self, warc: Path, sites: int, folder: Path) -> None:
        stem = f"pages-{warc.stat().st_size}-{int(warc.stat().st_mtime)}"
        data, index = folder / f"{stem}.bin", folder / f"{stem}.index"
        self.ends = array.array("q", index.read_bytes() if index.exists() else bytes(8))
        if len(self.ends) <= sites:
            self.extend(data, list(pages(warc)) or sys.exit(f"{warc} has no HTML page that was served with 200"), sites)
            index.write_bytes(self.ends.tobytes())
        with data.open("rb") as file:
            self.data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    def extend(self, data: Path, originals: list[list[bytes]], sites: int) -> None:
        def page(n: int) -> bytes:
            return gzip.compress((b"site%d.test" % n).join(originals[n % len(originals)]), 3, mtime=0)

        with data.open("ab") as file, ThreadPoolExecutor(4) as threads:
            file.truncate(self.ends[-1])
            for body in threads.map(page, range(len(self.ends) - 1, sites)):
                self.ends.append(self.ends[-1] + file.write(body))

    def get(self, site: int) -> bytes | None:
        return self.data[self.ends[site] : self.ends[site + 1]] if site + 1 < len(self.ends) else None


def tls_context(folder: Path) -> ssl.SSLContext:
    """Makes an authority, ca.pem, and its certificate for *.test, which the JDK accepts and OpenSSL does not."""
    new_certificate = ["openssl", "req", "-x509", "-nodes", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
    authority = ["-subj", "/CN=authority", "-keyout", "ca.key", "-out", "ca.pem"]
    server = ["-subj", "/CN=sites", "-keyout", "sites.key", "-out", "sites.pem", "-CA", "ca.pem", "-CAkey", "ca.key"]
    server += ["-addext", "subjectAltName=DNS:*.test", "-addext", "basicConstraints=CA:false"]
    for options in (authority, server):
        subprocess.run(new_certificate + options, cwd=folder, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "sites.pem", folder / "sites.key")
    return context


class Web:
    def __init__(self, homes: Pages, latency: float) -> None:
        self.homes, self.latency = homes, latency
        self.counts: defaultdict[str, Counter[int]] = defaultdict(Counter)
        self.connections = self.downloaded = 0
        self.first: float | None = None

    def answer(self, request: bytes) -> bytes:
        asked = REQUEST.match(request)
        path = asked[1].decode("latin-1") if asked else ""
        status, headers, body = 404, "", b""
        if path == "/_stats":
            stats = {"connections": self.connections, "bytes": self.downloaded, "first": self.first}
            return self.reply(200, "", json.dumps(stats | {"paths": self.counts}).encode())
        if asked and asked[2] and path == "/robots.txt":
            status, headers, body = 200, "Content-Type: text/plain\r\n", ROBOTS
        elif asked and asked[2] and path == "/" and (home := self.homes.get(int(asked[2]))):
            status, headers, body = 200, "Content-Type: text/html; charset=utf-8\r\nContent-Encoding: gzip\r\n", home
        self.counts[path if path in COUNTED else "other"][status] += 1
        self.downloaded += len(body)
        self.first = self.first or time.time()
        return self.reply(status, headers, body)

    @staticmethod
    def reply(status: int, headers: str, body: bytes) -> bytes:
        line = "200 OK" if status == 200 else "404 Not Found"
        return f"HTTP/1.1 {line}\r\n{headers}Content-Length: {len(body)}\r\n\r\n".encode() + body


class Connection(asyncio.Protocol):
    def __init__(self, web: Web) -> None:
        self.web, self.unread = web, b""

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)
        self.web.connections += 1

    def data_received(self, data: bytes) -> None:
        *requests, self.unread = (self.unread + data).split(b"\r\n\r\n")
        for reply in map(self.web.answer, requests):
            if self.web.latency:
                asyncio.get_running_loop().call_later(self.web.latency, self.send, reply)
            else:
                self.send(reply)

    def send(self, reply: bytes) -> None:
        if not self.transport.is_closing():
            self.transport.write(reply)


async def serve(web: Web, context: ssl.SSLContext, addresses: list[str]) -> None:
    async def listen(hosts: list[str], port: int, tls: ssl.SSLContext | None) -> int:
        server = await asyncio.get_running_loop().create_server(
            lambda: Connection(web), hosts, port, backlog=8_192, ssl=tls
        )
        return int(server.sockets[0].getsockname()[1])

    if addresses:
        await listen(addresses, 80, None)
        await listen(addresses, 443, context)
    print(await listen(["127.0.0.1"], 0, None), await listen(["127.0.0.1"], 0, context), flush=True)
    await asyncio.Event().wait()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("warc", type=Path)
    parser.add_argument("folder", type=Path, help="keeps the gzipped pages, and the ca.pem that clients must trust")
    parser.add_argument("--sites", type=int, default=10_000)
    parser.add_argument("--latency-ms", type=float, default=0, help="the delay before each answer")
    parser.add_argument("--address", action="append", default=[], help="also listen there, on ports 80 and 443")
    args = parser.parse_args()
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    args.folder.mkdir(parents=True, exist_ok=True)
    web = Web(Pages(args.warc, args.sites, args.folder), args.latency_ms / 1_000)
    try:
        asyncio.run(serve(web, tls_context(args.folder), args.address))
    except PermissionError:
        sys.exit("--address needs the right to listen on ports 80 and 443")


if __name__ == "__main__":
    main()
