package org.sitemeta.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.content.PlainJson;

class TerminalTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @ParameterizedTest
  @ValueSource(ints = {0x07, 0x0d, 0x1b, 0x7f, 0x85, 0x9b, 0x2028, 0x202e, 0x2066})
  void aControlCharacterReachesNeitherStreamAndJsonKeepsItsValue(int control) throws IOException {
    String text = "é" + (char) control + "灯\\" + (char) control;
    Terminal terminal = terminal("");

    terminal.result(PlainJson.of(text));
    terminal.note(text);
    terminal.flush();

    assertThat(out.toString(UTF_8) + err.toString(UTF_8))
        .contains("é", "灯")
        .doesNotContain(Character.toString(control));
    assertThat(new ObjectMapper().readTree(out.toByteArray()).asText()).isEqualTo(text);
  }

  @Test
  void progressShowsOnlyOnAScreenAndMakesWayForANote() {
    terminal("1").progress("half");
    assertThat(err.size()).isZero();

    Terminal screen = terminal("2");
    screen.progress("half");
    screen.note("done");
    assertThat(err.toString(UTF_8)).isEqualTo("\r\033[Khalf\r\033[Kdone\n");
  }

  @Test
  void aClosedPipeIsQuietAndAFullDiskIsNot() {
    assertThat(Terminal.cannotWrite(new IOException("Broken pipe")))
        .isInstanceOf(OutputClosedException.class);
    assertThat(Terminal.cannotWrite(new IOException("No space left on device")))
        .isInstanceOf(CommandException.class);
  }

  private Terminal terminal(String screens) {
    return new Terminal(InputStream.nullInputStream(), out, err, screens);
  }
}
