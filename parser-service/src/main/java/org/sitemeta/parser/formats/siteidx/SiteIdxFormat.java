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
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.root().isEmpty()
        && !documentStart.isJsonObject()
        && SiteIdxDetector.matches(documentStart);
  }

  @Override
  public void read(ParseContext context) {
    if (context.input().url() == null) {
      findOwnName(context);
    }
    SiteMapping site = new SiteMapping(context);
    PageMapping pages = new PageMapping(context, site);
    FieldReader fields = new FieldReader(context);
    IafaTemplate template = null;
    for (Field field = fields.next(); field != null; field = fields.next()) {
      if (field.opensTemplate() || (template != null && template.endsBefore(field))) {
        finish(template, site, pages);
        template = IafaTemplate.startingWith(field, context);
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

  private static void finish(@Nullable IafaTemplate template, SiteMapping site, PageMapping pages) {
    if (template != null && template.describesSite()) {
      site.add(template);
    } else if (template != null) {
      pages.add(template);
    }
  }

  private static void findOwnName(ParseContext context) {
    FieldReader fields = new FieldReader(context);
    boolean templates = false;
    for (Field field = fields.next(); field != null; field = fields.next()) {
      templates |= field.opensTemplate();
      if (field.key().equals(templates ? "host-name" : "name")
          && SiteIdxDetector.isHost(field.value())) {
        context.useDeclaredUrl("http://" + field.value() + "/site.idx");
        break;
      }
    }
    context.restart();
  }
}
