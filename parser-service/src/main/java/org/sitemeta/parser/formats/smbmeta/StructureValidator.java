package org.sitemeta.parser.formats.smbmeta;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.LanguageTags;
import org.sitemeta.parser.text.Texts;

/** The spec's rules on which elements there are, and how many. Breaking one costs no data. */
final class StructureValidator {
  private static final String NAMESPACES = "http://www.smbmeta.org/namespace/v";
  static final String NAMESPACE = NAMESPACES + "0.9";
  static final KnownNames NAMES =
      new KnownNames(
          Set.of(NAMESPACE, NAMESPACES + "0.1"),
          """
          smbmeta version debug business domain name description language type naics system code
          websiteDomain websiteCapabilities lastUpdated refreshDays link href affirmation signature
          generator docs location country postalCode about address serviceRange area languageSpoken
          hours day open close timezone parking publicTransportation blocksAway coordinates latitude
          longitude accessibility
          """);

  private static final List<String> REQUIRED = List.of("type", "websiteDomain", "location");
  private static final Set<String> SINGLE_VALUED =
      Set.of("name", "lastUpdated", "refreshDays", "generator", "docs");
  private static final Set<String> PLAIN_TEXT =
      Set.of("name", "description", "type", "websiteCapabilities", "link", "generator");
  private static final Set<String> CAPABILITIES = Set.of("purchase", "schedule", "query");

  private final ParseContext context;

  StructureValidator(ParseContext context) {
    this.context = context;
  }

  void checkRoot(XmlElement root) {
    String version = root.value("version");
    if (version == null) {
      context.warn("missing-attribute", root.line(), "Give <smbmeta> version=\"0.9\".");
    } else if (!version.equals("0.9") && !version.equals("0.1")) {
      context.warn("bad-version", root.line(), "Write version=\"0.9\".");
    }
    String namespace = "0.1".equals(version) ? NAMESPACES + version : NAMESPACE;
    if (!root.namespace().equals(namespace)) {
      context.warn("wrong-namespace", root.line(), "Give <smbmeta> xmlns=\"" + namespace + "\".");
    }
    if (root.attribute("debug") != null && root.value("debug") == null) {
      context.warn("empty-debug", root.line(), "Give debug a value, or remove it to be listed.");
    }
  }

  void checkBusiness(XmlElement business) {
    Set<String> seen = new HashSet<>();
    for (XmlElement child = business.firstChild(); child != null; child = child.nextSibling()) {
      if (!child.isOwn()) {
        continue;
      }
      if (!seen.add(child.name()) && SINGLE_VALUED.contains(child.name())) {
        context.warn(
            "repeated-element", child.line(), "Keep one <" + child.name() + ">: the first counts.");
      }
      if (child.hasChildren() && PLAIN_TEXT.contains(child.name())) {
        context.warn("markup-in-text", child.line(), "Put only text in <" + child.name() + ">.");
      }
      switch (child.name()) {
        case "websiteCapabilities" -> checkCapability(child);
        case "affirmation" -> checkAffirmation(child);
        case "docs" -> checkUrl(child, child.text().strip());
        default -> {}
      }
    }
    for (String name : REQUIRED) {
      if (!seen.contains(name)) {
        context.warn("missing-element", business.line(), "Give <business> a <" + name + ">.");
      }
    }
    checkDescriptions(business.children("description"));
  }

  private void checkCapability(XmlElement capability) {
    String type = capability.value("type");
    if (type == null) {
      context.warn("missing-attribute", capability.line(), "Give <websiteCapabilities> a type.");
    } else if (!CAPABILITIES.contains(type)) {
      context.warn(
          "bad-capability",
          capability.line(),
          "Write purchase, schedule or query, not " + Texts.quote(type) + ".");
    }
  }

  private void checkAffirmation(XmlElement affirmation) {
    String href = affirmation.value("href");
    if (href == null) {
      context.warn("missing-attribute", affirmation.line(), "Give <affirmation> an href.");
    } else {
      checkUrl(affirmation, href);
    }
  }

  private void checkUrl(XmlElement element, String url) {
    if (!Urls.hasScheme(url)) {
      context.warn("bad-url", element.line(), "Write " + Texts.quote(url) + " as a full URL.");
    }
  }

  private void checkDescriptions(List<XmlElement> descriptions) {
    Set<String> languages = new HashSet<>();
    for (XmlElement description : descriptions) {
      String language = description.value("language");
      if (language == null) {
        if (descriptions.size() > 1) {
          context.warn(
              "missing-language",
              description.line(),
              "Give each <description> a language where there are several.");
        }
      } else if (!isLanguage(language)) {
        context.warn(
            "bad-language",
            description.line(),
            "Write a code such as en-us, not " + Texts.quote(language) + ".");
      } else if (!languages.add(language.toLowerCase(Locale.ROOT))) {
        context.warn(
            "repeated-language", description.line(), "Keep one <description> in " + language + ".");
      }
    }
  }

  /** Tells a code of two or three letters with at most five subtags. */
  static boolean isLanguage(String tag) {
    int primary = Texts.before('-', tag).length();
    int subtags = 0;
    for (int i = primary; i < tag.length(); i++) {
      subtags += tag.charAt(i) == '-' ? 1 : 0;
    }
    return primary >= 2 && primary <= 3 && subtags <= 5 && LanguageTags.isWellFormed(tag);
  }
}
