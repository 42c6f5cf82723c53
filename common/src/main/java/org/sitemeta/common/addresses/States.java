package org.sitemeta.common.addresses;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The states, provinces and territories that addresses name in the US, Canada and Australia. */
public final class States {
  private static final Map<String, Map<String, String>> CODES =
      Map.of(
          "US",
          table(
              "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CA Calif,CO Colorado,"
                  + "CT Connecticut,DE Delaware,DC District of Columbia,FL Florida,FL Fla,GA Georgia,"
                  + "HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,"
                  + "LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MA Mass,MI Michigan,"
                  + "MN Minnesota,MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,"
                  + "NH New Hampshire,NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,"
                  + "ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,PR Puerto Rico,"
                  + "RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,"
                  + "VT Vermont,VA Virginia,WA Washington,WV West Virginia,WI Wisconsin,WY Wyoming"),
          "CA",
          table(
              "AB Alberta,BC British Columbia,MB Manitoba,NB New Brunswick,NL Newfoundland,"
                  + "NS Nova Scotia,NT Northwest Territories,NU Nunavut,ON Ontario,ON Ont,"
                  + "PE Prince Edward Island,PE PEI,QC Quebec,QC Québec,QC PQ,SK Saskatchewan,YT Yukon"),
          "AU",
          table(
              "ACT Australian Capital Territory,NSW New South Wales,NT Northern Territory,"
                  + "QLD Queensland,SA South Australia,TAS Tasmania,VIC Victoria,WA Western Australia"));

  private States() {}

  /** Returns the postal abbreviation of a state of that country, given by name or abbreviation. */
  public static @Nullable String code(String country, String written) {
    return CODES.getOrDefault(country, Map.of()).get(key(written));
  }

  private static Map<String, String> table(String entries) {
    Map<String, String> codes = new HashMap<>();
    for (String entry : entries.split(",", -1)) {
      String code = entry.substring(0, entry.indexOf(' '));
      codes.put(code, code);
      codes.put(key(entry.substring(code.length())), code);
    }
    return Map.copyOf(codes);
  }

  private static String key(String written) {
    return written
        .replace(".", "")
        .replace("(", "")
        .replace(")", "")
        .strip()
        .toUpperCase(Locale.ROOT);
  }
}
