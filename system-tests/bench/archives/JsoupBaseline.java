import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;

/** Reads each named archive on a thread of its own, parses every page, and extracts nothing. */
public final class JsoupBaseline {
  private JsoupBaseline() {}

  public static void main(String[] archives) {
    System.err.println(Stream.of(archives).parallel().mapToLong(JsoupBaseline::parse).sum());
  }

  private static long parse(String archive) {
    long nodes = 0;
    try (WarcReader reader = new WarcReader(Path.of(archive))) {
      for (WarcRecord record : reader) {
        if (record instanceof WarcResponse response) {
          var body = response.http().bodyDecoded().stream();
          nodes += Jsoup.parse(body, "UTF-8", response.target()).childNodeSize();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return nodes;
  }
}
