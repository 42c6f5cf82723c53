package org.sitemeta.parser.formats.siteidx;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.NameAndEmail;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;
import org.sitemeta.parser.values.dates.Dates;
import org.sitemeta.schemas.Place;

/** Gathers what a file says of the site itself, in either dialect, into one adjunct. */
final class SiteMapping {
  private static final Set<String> SINGLE_VALUED =
      Set.of(
          ("name organization organization-type contact postal-address electronic-address telephone"
                  + " location latitude-longitude timezone written-by policy description")
              .split(" ", -1));

  private final ParseContext context;
  private final String top;
  private final AdjunctDraft draft =
      new AdjunctDraft(SiteIdxFormat.NAME, "site", 1).identity("site");
  private final IafaTemplate all = new IafaTemplate("", 1);
  private @Nullable String organization;

  /** The first line in the dialect of 1993, or 0. */
  private int firstLine;

  SiteMapping(ParseContext context) {
    this.context = context;
    top = Urls.resolve(context.url(), "/");
  }

  /** Returns the URL of the home page. */
  String top() {
    return top;
  }

  AdjunctDraft draft() {
    return draft;
  }

  void noteIndex(Field field) {
    firstLine = firstLine == 0 ? field.line() : firstLine;
  }

  void add(Field field) {
    noteIndex(field);
    if (all.has(field.key()) && SINGLE_VALUED.contains(field.key())) {
      context.warn(
          "repeated-field", field.line(), "Keep one " + field.key() + ": the first counts.");
    }
    if (field.key().equals("name") && !SiteIdxDetector.isHost(field.value())) {
      context.warn("bad-name", field.line(), "Write the server's full name, as host or host:port.");
    }
    if (field.key().equals("electronic-address") && !field.value().contains("@")) {
      context.warn("bad-email", field.line(), "Write an e-mail address.");
    }
    all.add(field);
  }

  void add(IafaTemplate template) {
    if (organization == null && template.isOrganization()) {
      organization = template.value("organization-name", "name", "title");
    }
    template.fields().forEach(all::add);
  }

  void finish() {
    if (firstLine == 0 && all.fields().isEmpty()) {
      return;
    }
    AccessTimes.apply(all, context);
    if (firstLine > 0 && !all.has("name")) {
      context.warn("missing-field", firstLine, "Add the server's name: \"Name: host\".");
    }
    draft.subject(top);
    draft.title(
        Texts.first(
            all.value("organization"),
            organization,
            all.value(
                "owner-organization-name", "organization-name", "name", "title", "host-name")));
    draft.description(all.value("description"));
    all.addKeywords(draft, context);
    addPlace();
    draft.contact(
        "contact",
        all.value("contact"),
        all.value("electronic-address", "organization-email", "owner-organization-email", "email"),
        all.value("telephone", "organization-phone", "owner-organization-phone", "phone"),
        null);
    addContacts(all, draft);
    addWriter();
    for (Field uri : all.all("uri")) {
      draft.link("about", Urls.resolve(draft.node(), uri.value()), null);
    }
    all.fields().forEach(field -> field.addStatements(draft));
    context.add(draft);
  }

  /** Adds the people that IAFA fields such as {@code Admin-Email} describe. */
  static void addContacts(IafaTemplate record, AdjunctDraft draft) {
    if (record.has("template-type") || record.has("template")) {
      for (String role : List.of("admin", "author", "owner")) {
        draft.contact(
            role,
            record.value(role + "-name"),
            record.value(role + "-email"),
            record.value(role + "-work-phone", role + "-phone"),
            null);
      }
    }
  }

  private void addPlace() {
    Field point = all.field("latitude-longitude");
    Coordinates where = point == null ? null : Coordinates.read(point, context);
    draft.place(
        new Place(
            all.value(
                "postal-address", "organization-postal", "owner-organization-postal", "postal"),
            all.value("location", "organization-city", "owner-organization-city", "city"),
            all.value("organization-state", "owner-organization-state", "state"),
            null,
            all.value("organization-country", "owner-organization-country", "country"),
            where == null ? null : where.latitude(),
            where == null ? null : where.longitude(),
            List.of()));
  }

  /** Reads "address (name); date". People also leave out the semicolon, or the date. */
  private void addWriter() {
    Field field = all.field("written-by");
    if (field == null) {
      Field revised = all.field("record-last-modified-date", "last-revision-date");
      draft.updatedAt(
          revised == null ? null : context.date(revised.value(), DateForm.RFC_822, revised.line()));
      return;
    }
    String text = field.value();
    int split = text.lastIndexOf(';');
    Instant date =
        split < 0 ? null : context.date(text.substring(split + 1), DateForm.RFC_822, field.line());
    if (split < 0) {
      split = dateStart(text);
      date = Dates.parse(text.substring(split));
    }
    if (date == null && split >= text.length() - 1) {
      context.warn(
          "missing-date", field.line(), "Add a semicolon and the time of the last change.");
    }
    NameAndEmail writer = NameAndEmail.of(text.substring(0, split));
    draft.updatedAt(date).contact("author", writer.name(), writer.email(), null, null);
  }

  /** Returns where the longest date at the end of the text starts, or the text's length. */
  private static int dateStart(String text) {
    for (int i = Math.max(0, text.length() - 60); i < text.length(); i++) {
      boolean word = (i == 0 || text.charAt(i - 1) == ' ') && text.charAt(i) != '(';
      if (word && Dates.parse(text.substring(i)) != null) {
        return i;
      }
    }
    return text.length();
  }
}
