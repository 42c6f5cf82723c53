package org.sitemeta.parser.formats.datarss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Said.objects;
import static org.sitemeta.parser.Said.reports;
import static org.sitemeta.parser.Said.titled;
import static org.sitemeta.parser.Said.triples;
import static org.sitemeta.parser.Samples.facets;
import static org.sitemeta.parser.Samples.faults;
import static org.sitemeta.parser.Samples.fetched;
import static org.sitemeta.parser.Samples.file;
import static org.sitemeta.parser.Samples.ofKind;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.testing.Outside;

class DataRssSpecificationTest {
  private static final String PAGE = "http://the.url/in/question";
  private static final String DC = "http://purl.org/dc/terms/";
  private static final String MONKEY = "http://search.yahoo.com/searchmonkey";
  private static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

  /** Returns one of the four examples, which are fragments that declare no prefix. */
  private static String example(int index) throws IOException {
    List<String> examples =
        Pattern.compile("(?ms)^ ?<(atom:entry|y:adjunct)\\b.*?^</\\1>")
            .matcher(Files.readString(Outside.shared("specs/datarss.txt")))
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(examples).hasSize(4);
    return examples.get(index);
  }

  @Test
  void thePhotoEntryIsInvalidAtItsMismatchedEndTag() throws IOException {
    ParseResult result = file(example(0));

    assertThat(reports(result)).containsExactly("error malformed-xml@5");
    assertThat(result.message()).startsWith("</meta> does not close the <y:meta>");
  }

  @Test
  void theMendedPhotoEntryGivesTheTriplesOfItsDiagram() throws IOException {
    ParseResult result = file(example(0).replace("</meta>", "</y:meta>"));

    Adjunct adjunct = ofKind(result, "page");
    assertThat(adjunct.getSubject()).isEqualTo(PAGE);
    assertThat(adjunct.getAdjunctName()).isEqualTo("com.yahoo.test");
    assertThat(adjunct.getAdjunctVersion()).isEqualTo("1.0");
    assertThat(facets(adjunct)).containsExactly("type:Photo");
    assertThat(triples(adjunct))
        .containsExactly(
            PAGE + " " + MONKEY + "/tagspace/tags \"tag 1 tag2 tag3 tag4\"",
            PAGE + " " + DC + "subject http://photosite.com/img.jpg",
            "http://photosite.com/img.jpg " + TYPE + " " + MONKEY + "/media/Photo",
            "http://photosite.com/img.jpg " + DC + "creator \"The Nameless One\"");
    assertThat(reports(result))
        .allMatch(each -> each.matches("warning (undeclared-prefix|datarss-namespace)@.*"));
  }

  @Test
  void theCameraIsATypedBlankNodeThatGivesTheTitle() throws IOException {
    Adjunct adjunct = ofKind(fetched(PAGE.replace(".url", ".test"), example(1)), "page");

    assertThat(adjunct.getTitle()).startsWith("Canon PowerShot");
    assertThat(triples(adjunct))
        .hasSize(4)
        .contains(
            "_:b0 " + TYPE + " " + MONKEY + "/product/Product",
            "_:b0 "
                + MONKEY
                + "/product/listPrice \"260.00\"^^"
                + MONKEY
                + "-datatype/currency/USD");
  }

  @Test
  void theReviewWithAnUnclosedQuoteIsInvalidAtThatFault() throws IOException {
    ParseResult result = file(example(2));

    assertThat(result.outcome()).isEqualTo(Outcome.INVALID);
    assertThat(result.reason()).isEqualTo("malformed-xml");
    assertThat(result.diagnostics().get(0).getLine()).isEqualTo(4);
    assertThat(result.diagnostics().get(0).getMessage()).startsWith("Close the attribute's quote");
  }

  @Test
  void theProductKeepsAnUnknownPrefixAsItIsWritten() throws IOException {
    assertThat(triples(ofKind(file(example(3)), "page")))
        .hasSize(5)
        .contains(
            "_:b0 " + MONKEY + "/product/shippingWeight \"500\"^^units:g",
            "_:b0 " + MONKEY + "-relation/Review http://www.onlinestore.com/reviews/12345/browse");
  }

  @Test
  void theVacancySampleGivesItsTwoAdjuncts() throws IOException {
    ParseResult result =
        file(Files.readString(Outside.shared("samples/datarss/hmrc-vacancy-sample.xml")));

    assertThat(faults(result)).isEmpty();
    assertThat(result.adjuncts())
        .allMatch(
            each ->
                each.getSubject().equals("http://www.hmrc.gov.uk/jobs/psr/assistant-officer.htm"))
        .allMatch(each -> each.getUpdatedAt().equals(Instant.parse("2008-07-07T18:30:02Z")))
        .extracting(each -> each.getAdjunctName() + ": " + each.getTitle())
        .containsExactly("employer: HMRC", "vacancy: Assistant Officer");
    Adjunct vacancy = titled(result, "Assistant Officer");
    assertThat(vacancy.getDescription()).startsWith("Analysing data").endsWith("pension scheme.");
    assertThat(objects(vacancy, "ArgotVacancy#closingDate")).containsExactly("2008-08-08");
  }
}
