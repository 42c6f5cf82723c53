package org.sitemeta.parser.formats.siteidx;

import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.ParseContext;

/** {@code /site.idx}, as proposed in 1993 or as IAFA templates. A file may have both. */
public final class SiteIdxFormat implements Format {
  static final String NAME = "site-idx";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean recognizes(DocumentStart opening) {
    return opening.root().isEmpty() && !opening.isJsonObject() && Signs.showIn(opening);
  }

  @Override
  public void read(ParseContext reading) {
    if (reading.input().url() == null) {
      findOwnName(reading);
    }
    Site site = new Site(reading);
    Pages pages = new Pages(reading, site);
    Fields fields = new Fields(reading);
    Template template = null;
    for (Field field = fields.next(); field != null; field = fields.next()) {
      if (field.opensTemplate() || (template != null && template.endsBefore(field))) {
        finish(template, site, pages);
        template = Template.startingWith(field, reading);
      } else if (template != null) {
        template.add(field);
      } else if (field.key().equals("index")) {
        site.noteIndex(field);
        pages.addIndex(field);
      } else {
        site.add(field);
      }
    }
    finish(template, site, pages);
    site.finish();
  }

  private static void finish(@Nullable Template template, Site site, Pages pages) {
    if (template != null && template.describesSite()) {
      site.add(template);
    } else if (template != null) {
      pages.add(template);
    }
  }

  private static void findOwnName(ParseContext reading) {
    Fields fields = new Fields(reading);
    boolean templates = false;
    for (Field field = fields.next(); field != null; field = fields.next()) {
      templates |= field.opensTemplate();
      if (field.key().equals(templates ? "host-name" : "name") && Signs.isHost(field.value())) {
        reading.useDeclaredUrl("http://" + field.value() + "/site.idx");
        break;
      }
    }
    reading.restart();
  }
}
