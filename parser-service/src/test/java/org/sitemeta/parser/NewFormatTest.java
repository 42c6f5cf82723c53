package org.sitemeta.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.LinkPattern;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;

/** A format that nothing knows of but the list of formats. */
class NewFormatTest {
  private static final class CalendarFormat implements Format {
    @Override
    public String name() {
      return "calendar";
    }

    @Override
    public LinkPattern links() {
      return new LinkPattern(List.of("text/calendar"), List.of(".ics"), List.of());
    }

    @Override
    public boolean recognizes(DocumentStart start) {
      return start.head(15).equals("BEGIN:VCALENDAR");
    }

    @Override
    public void read(ParseContext context) {
      context
          .text()
          .lines()
          .filter(line -> line.startsWith("SUMMARY:"))
          .forEach(
              line -> context.add(new AdjunctDraft(name(), "event", 0).title(line.substring(8))));
    }
  }

  private final Parser parser =
      new Parser(
          Options.DEFAULT,
          Stream.concat(Stream.of(new CalendarFormat()), FormatRegistry.FORMATS.stream()).toList());

  @Test
  void itsLinksAreFollowedFromAHomePage() {
    String home =
        "<html><link rel=alternate type=text/calendar href=/events><a href=/fairs.ics>Fairs</a><a href=/shop>Shop</a>";

    assertThat(Said.leads(parse(home, Roles.HOME)))
        .containsExactly("https://kiln.test/events", "https://kiln.test/fairs.ics");
  }

  @Test
  void itsDocumentsGiveAdjuncts() {
    assertThat(parse("BEGIN:VCALENDAR\nSUMMARY:Firing\n", Roles.DISCOVERED).adjuncts())
        .extracting(Adjunct::getTitle)
        .containsExactly("Firing");
  }

  @Test
  void theSettingOfFormatsTakesItsNameAndRefusesAnUnknownOne() {
    List<Format> formats = List.of(new CalendarFormat());
    ParseInput file =
        ParseInput.file("BEGIN:VCALENDAR\nSUMMARY:Firing\n".getBytes(UTF_8), null, null);

    assertThat(new Parser(choosing("calendar"), formats).parse(file).adjuncts()).hasSize(1);
    assertThatThrownBy(() -> new Parser(choosing("calender"), formats))
        .hasMessage("SITEMETA_FORMATS names \"calender\", which is none of calendar");
  }

  @Test
  void aFormatThatOnlyTheListNamesCanBeChosenAndLeftOut() {
    String sitemap = "https://kiln.test/a\n";
    String url = "https://kiln.test/urls.txt";

    assertThat(Samples.fetched(url, sitemap, choosing("sitemap")).links()).hasSize(1);
    assertThat(Samples.fetched(url, sitemap, choosing("rss")).reason()).isEqualTo("format-off");
  }

  private static Options choosing(String formats) {
    return Options.from(Settings.of(Map.of("sitemeta.formats", formats)));
  }

  private ParseResult parse(String text, String role) {
    return parser.parse(
        new ParseInput(text.getBytes(UTF_8), "https://kiln.test/", null, null, null, role));
  }
}
