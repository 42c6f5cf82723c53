package org.sitemeta.parser.formats.smbmeta;

import java.util.List;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/** SMBmeta 0.9 and 0.1: one business a domain. */
public final class SmbMetaFormat implements XmlFormat {
  @Override
  public String name() {
    return "smbmeta";
  }

  @Override
  public boolean recognizes(DocumentStart documentStart) {
    return documentStart.root().equals("smbmeta");
  }

  @Override
  public KnownNames names() {
    return StructureValidator.NAMES;
  }

  @Override
  public void read(XmlReader xml, ParseContext context) {
    XmlElement root = xml.complete(xml.root());
    StructureValidator rules = new StructureValidator(context);
    rules.checkRoot(root);
    if (root.attribute("debug") != null) {
      throw StopParsing.ignored(
          "debug", "The file has a debug attribute, which asks to be ignored.");
    }
    XmlElement business = onlyBusiness(root);
    DomainCheck ownership = new DomainCheck(business, context);
    ownership.checkDomain();
    if (business.childText("name") == null) {
      throw StopParsing.invalid(
          "missing-name", business.line(), "Give <business> a <name> with text.");
    }
    rules.checkBusiness(business);
    ownership.checkWebsites();
    context.add(new BusinessMapping(business, context).draft(root));
  }

  private static XmlElement onlyBusiness(XmlElement root) {
    List<XmlElement> all = root.children("business");
    if (all.isEmpty()) {
      throw StopParsing.invalid("missing-business", root.line(), "Give <smbmeta> a <business>.");
    }
    if (all.size() > 1) {
      throw StopParsing.invalid(
          "several-businesses",
          all.get(1).line(),
          "Keep one <business>: each business needs a domain of its own.");
    }
    return all.get(0);
  }
}
