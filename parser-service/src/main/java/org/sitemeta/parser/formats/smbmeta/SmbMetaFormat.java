package org.sitemeta.parser.formats.smbmeta;

import java.util.List;
import org.sitemeta.parser.input.xml.Element;
import org.sitemeta.parser.input.xml.Names;
import org.sitemeta.parser.input.xml.XmlFormat;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.Opening;
import org.sitemeta.parser.record.Reading;
import org.sitemeta.parser.record.Stop;

/** SMBmeta 0.9 and 0.1: one business a domain. */
public final class SmbMetaFormat implements XmlFormat {
  @Override
  public String name() {
    return "smbmeta";
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.root().equals("smbmeta");
  }

  @Override
  public Names names() {
    return Rules.NAMES;
  }

  @Override
  public void read(XmlReader xml, Reading reading) {
    Element root = xml.complete(xml.root());
    Rules rules = new Rules(reading);
    rules.checkRoot(root);
    if (root.attribute("debug") != null) {
      throw Stop.ignored("debug", "The file has a debug attribute, which asks to be ignored.");
    }
    Element business = onlyBusiness(root);
    Ownership ownership = new Ownership(business, reading);
    ownership.checkDomain();
    if (business.childText("name") == null) {
      throw Stop.invalid("missing-name", business.line(), "Give <business> a <name> with text.");
    }
    rules.checkBusiness(business);
    ownership.checkWebsites();
    reading.add(new Business(business, reading).draft(root));
  }

  private static Element onlyBusiness(Element root) {
    List<Element> all = root.children("business");
    if (all.isEmpty()) {
      throw Stop.invalid("missing-business", root.line(), "Give <smbmeta> a <business>.");
    }
    if (all.size() > 1) {
      throw Stop.invalid(
          "several-businesses",
          all.get(1).line(),
          "Keep one <business>: each business needs a domain of its own.");
    }
    return all.get(0);
  }
}
