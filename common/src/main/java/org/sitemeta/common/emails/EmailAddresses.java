package org.sitemeta.common.emails;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks e-mail addresses, and tells a role's from a person's. */
public final class EmailAddresses {
  /**
   * An address within text. Every repetition is bounded, so a search is linear. A Latin ending
   * stops where another script begins, as Japanese does without a space.
   */
  public static final Pattern ADDRESS =
      Pattern.compile(
          "(?<![\\w.%+'-])\\w[\\w.%+'-]{0,63}+@(?:[\\p{L}\\d][\\p{L}\\d-]{0,62}+\\.){1,6}(?:\\p{IsLatin}{2,24}+|\\p{L}{2,24}+)");

  /** What forms and templates show as a sample, image files, and senders that take no replies. */
  private static final Pattern NOT_REAL =
      Pattern.compile(
          "(?:no-?reply|do-?not-?reply|your[._-]?(?:name|e?mail)|you|name|example|user(?:name)?|test"
              + "|filler|first(?:name)?[._]last(?:name)?|j(?:ohn|ane)[._]?doe|max\\.mustermann)@.*"
              + "|.*@(?:example|domain|email|e-mail|my-?(?:site|domain|website)|website|company|address|sample|test"
              + "|your-?(?:domain|company|site|website|e?mail|business|store))\\.(?:com|org|net)"
              + "|.*@(?:mi-?sitio|mon-?site|meine-?web(?:site|seite)|mijn-?site|mio-?sito|meu-?site"
              + "|beispiel|exemple|ejemplo|esempio|exemplo|voorbeeld)\\.[a-z]{2,3}"
              + "|.*\\.(?:png|jpe?g|gif|svg|webp|avif|css|js)");

  /** General contacts first, in the order in which a stranger would choose among them. */
  private static final List<String> GENERAL =
      List.of(
          ("info contact hello office enquiries inquiries kontakt contacto contatti contato bonjour"
                  + " hallo hola ciao information informacion informazioni mail post email general"
                  + " enquiry inquiry contactus accueil reception welcome hi sales vertrieb ventas"
                  + " vendite verkoop commercial customerservice customercare service support help")
              .split(" ", -1));

  private static final Set<String> DEPARTMENTS =
      Set.of(
          ("abuse accessibility accounting accounts admin administracion administration admissions"
                  + " ads advertising amministrazione anfrage appointments ask assistenza atencion"
                  + " bestellung bewerbung billing booking bookings boutique buchhaltung buero"
                  + " business care career careers catering claims client clients comercial"
                  + " commerciale communications community compliance concierge connect customer"
                  + " customers datenschutz desk direction dispatch dpo editor editorial empfang"
                  + " estimating events feedback finance frontdesk helpdesk hostmaster hr investor"
                  + " investors invoices ir job jobs kanzlei klantenservice kundenservice leasing"
                  + " legal marketing media members membership news newsletter newsroom online"
                  + " operations order orders partners partnerships parts pec pedidos postmaster pr"
                  + " praxis prenotazioni prensa press presse privacy purchasing questions quote"
                  + " quotes recepcion receptie recruiting recruitment redaktion relations rentals"
                  + " reservas reservation reservations reservierung returns rfq secretaria"
                  + " secretariat security segreteria sekretariat services shipping shop staff store"
                  + " studio success team tech technical tickets training warranty web webmaster"
                  + " wholesale zentrale")
              .split(" ", -1));

  private static final Pattern SEPARATORS = Pattern.compile("[^a-z]+");

  private EmailAddresses() {}

  /** Returns the address in lower case, or null if it is malformed or a sample. */
  public static @Nullable String normalize(String written) {
    String address = written.strip().toLowerCase(Locale.ROOT);
    return ADDRESS.matcher(address).matches() && !NOT_REAL.matcher(address).matches()
        ? address
        : null;
  }

  /**
   * Tells whether the address is a function's, such as {@code info@} or {@code customer.care@}.
   * Every word must be a role's, since {@code anna.sales@} names a person.
   */
  public static boolean isRole(String address) {
    List<String> words = words(address);
    return !words.isEmpty()
        && (isRoleName(String.join("", words))
            || words.stream().allMatch(EmailAddresses::isRoleName));
  }

  /**
   * Returns a number by which general contacts sort before departments, and those before people.
   */
  public static int rank(String address) {
    int general = GENERAL.indexOf(String.join("", words(address)));
    return general >= 0 ? general : GENERAL.size() + (isRole(address) ? 0 : 1);
  }

  /** Returns the part after the at sign. */
  public static String host(String address) {
    return address.substring(address.lastIndexOf('@') + 1);
  }

  private static boolean isRoleName(String word) {
    if (isRoleWord(word)) {
      return true;
    }
    for (int split = 3; split < word.length() - 2; split++) {
      if (isRoleWord(word.substring(0, split)) && isRoleWord(word.substring(split))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRoleWord(String word) {
    return DEPARTMENTS.contains(word) || GENERAL.contains(word);
  }

  private static List<String> words(String address) {
    String local = address.substring(0, Math.max(0, address.lastIndexOf('@')));
    return SEPARATORS
        .splitAsStream(local.toLowerCase(Locale.ROOT))
        .filter(w -> !w.isEmpty())
        .toList();
  }
}
