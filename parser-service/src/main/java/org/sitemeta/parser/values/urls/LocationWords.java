package org.sitemeta.parser.values.urls;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.parser.text.Words;

/** The words by which URLs and links speak of a chain's branches, or plainly of other things. */
public final class LocationWords {
  /** Starts of words, which cover their plurals and compounds. */
  private static final List<String> STEMS =
      Words.of(
          """
          location locator locatie storeloc storefind storedetail storeinfo storelist shopfind
          shoplist findastore findstore branch filial filiaal standort niederlassung geschaeft
          marktsuche marktfinder haendler handler vestiging winkels magasin succursal sucursal
          ubicacion localizador negozi puntivendita pobock prodejn predajn myymal toimipist butiker
          butikker forhandler aterforsalj magazalar subeler uzletek placowk oddzial dealer stockist
          showroom restaurant ristorant pharmac apothek farmaci clinic магазин филиал адреса
          аптек καταστημ 店舗 门店 門市 매장 지점 فروع סניפ""");

  private static final Set<String> WORDS =
      Set.copyOf(
          Words.of(
              """
              stores shops offices outlets centers centres clubs gyms studios salons hotels cafes
              laden maerkte markte boutiques agences agencias tiendas locales oficinas lojas
              unidades sedi sklepy salony tenpo cabang"""));

  /** As often an online shop's word, or that of anything else. */
  private static final Set<String> WEAK_WORDS =
      Set.copyOf(
          Words.of(
              """
              store shop storeid shopid local office outlet center centre club gym studio salon hotel
              cafe markt boutique agence tienda oficina loja unidade sede winkel butik butikk sklep
              magaza vendita vente venta"""));

  private static final Set<String> FINDING =
      Set.copyOf(
          Words.of(
              """
              find finder locate near nearest nearby our finden suche trouver trouvez nos encuentra
              buscar buscador trova cerca punti points puntos encontre vind zoek hitta finn znajdz"""));

  private static final Set<String> OTHER_WORDS =
      Set.copyOf(
          Words.of(
              """
              product products produkt produkte produkter produkty produit produits producto productos
              produto produtos prodotto prodotti producten item items artikel article articles
              articulo articulos articoli collection collections category categories kategorie
              categorie categoria categorias tag tags author blog blogs post posts news nieuws
              nachrichten aktuelles actualites noticias notizie press presse ratgeber recipe recipes
              rezept rezepte recette recettes receta recetas ricette event events veranstaltungen
              evenements eventos eventi job jobs career careers karriere stellenangebote emploi empleo
              vacatures review reviews image images video videos attachment forum account login cart
              checkout privacy policy terms cookies datenschutz agb"""));

  /** To WordPress, pages and shops are types of post too. The word that follows says which. */
  private static final Pattern POST_TYPE =
      WordPatterns.compile("\\b(?:wp sitemap posts|post type)\\b");

  private static final Pattern CAMEL_CASE = Pattern.compile("(?<=[a-z])(?=[A-Z])");
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036f]");
  private static final Pattern NO_LETTERS = Pattern.compile("\\P{L}+");

  private LocationWords() {}

  /** Splits a link's text, or a part of a URL, into words in lower case and without accents. */
  public static List<String> split(String text) {
    String plain = text;
    if (plain.indexOf('%') >= 0) {
      try {
        plain = URLDecoder.decode(plain, StandardCharsets.UTF_8);
      } catch (IllegalArgumentException barePercentSign) {
        plain = text;
      }
    }
    if (!plain.chars().allMatch(c -> c < 128)) {
      String bare =
          ACCENTS.matcher(Normalizer.normalize(plain, Normalizer.Form.NFD)).replaceAll("");
      plain = Normalizer.normalize(bare, Normalizer.Form.NFC);
    }
    String lower = plain.toLowerCase(Locale.ROOT);
    if (!lower.equals(plain)) {
      lower = CAMEL_CASE.matcher(plain).replaceAll(" ").toLowerCase(Locale.ROOT);
    }
    return NO_LETTERS.splitAsStream(lower).filter(word -> !word.isEmpty()).toList();
  }

  /** Returns the first of the words that may mean a branch, or its stem; null if none does. */
  public static @Nullable String find(List<String> words) {
    for (String word : words) {
      String found = WEAK_WORDS.contains(word) ? word : clearWord(word);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Tells whether they can hardly mean anything but branches: "Filialen", "Find a store". */
  public static boolean nameBranches(List<String> words) {
    return words.stream().anyMatch(word -> clearWord(word) != null)
        || (words.stream().anyMatch(WEAK_WORDS::contains)
            && words.stream().anyMatch(FINDING::contains));
  }

  /** Tells whether all of them name other things. "Newport News" is a town. */
  public static boolean nameOtherThings(List<String> words) {
    return !words.isEmpty() && OTHER_WORDS.containsAll(words);
  }

  /** Tells whether a sitemap with these words in its name is for other things. */
  public static boolean mentionOnlyOtherThings(List<String> words) {
    String name = POST_TYPE.matcher(String.join(" ", words)).replaceAll("");
    return NO_LETTERS.splitAsStream(name).anyMatch(OTHER_WORDS::contains) && !nameBranches(words);
  }

  private static @Nullable String clearWord(String word) {
    if (WORDS.contains(word)) {
      return word;
    }
    for (String stem : STEMS) {
      if (word.startsWith(stem)) {
        return stem;
      }
    }
    return null;
  }
}
