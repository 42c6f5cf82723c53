package org.sitemeta.cli.extract;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.extract.reading.ArchiveRun;
import org.sitemeta.cli.extract.sites.CaptureFiles;
import org.sitemeta.cli.output.WholeFile;

/**
 * The first step to profiles: copies each archive's captures to disk, and parses none. It throws
 * {@link UncheckedIOException} if that disk fails.
 */
record CaptureSpooler(ArchiveRun run) {
  private static final int BUFFER_BYTES = 64 << 10;

  /** Copies them for this run only. Of an archive that fails, what was read counts. */
  List<CaptureFiles> spool(List<Archive> archives, Path scratch) {
    List<CaptureFiles> files =
        IntStream.range(0, archives.size())
            .mapToObj(
                n -> new CaptureFiles(scratch.resolve(n + ".data"), scratch.resolve(n + ".keys")))
            .toList();
    run.forEach(
        archives.size(),
        number -> {
          try (OutputStream data = Files.newOutputStream(files.get(number).data());
              OutputStream keys = Files.newOutputStream(files.get(number).keys())) {
            copy(archives.get(number), data, keys);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return files;
  }

  /** Copies those that are not in the folder yet, and returns all of the archives' that are. */
  List<CaptureFiles> spool(List<Archive> archives, OutputFolder folder) {
    List<Archive> left = folder.left(archives, CaptureFiles.KEYS_ENDING);
    run.forEach(
        left.size(),
        number -> {
          Archive archive = left.get(number);
          try (WholeFile data = folder.create(archive, CaptureFiles.DATA_ENDING);
              WholeFile keys = folder.create(archive, CaptureFiles.KEYS_ENDING)) {
            if (copy(archive, data.out(), keys.out())) {
              // The keys say that the archive is done, so they come last.
              data.keep();
              keys.keep();
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    return archives.stream()
        .map(
            archive ->
                new CaptureFiles(
                    folder.file(archive, CaptureFiles.DATA_ENDING),
                    folder.file(archive, CaptureFiles.KEYS_ENDING)))
        .distinct()
        .filter(files -> Files.exists(files.keys()))
        .toList();
  }

  private boolean copy(Archive archive, OutputStream dataFile, OutputStream keysFile)
      throws IOException {
    OutputStream data = new BufferedOutputStream(dataFile, BUFFER_BYTES);
    OutputStream keys = new BufferedOutputStream(keysFile, BUFFER_BYTES);
    boolean whole =
        run.read(
            archive,
            CaptureFiles.ENCODER,
            capture -> {
              try {
                capture.writeTo(data, keys);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    data.flush();
    keys.flush();
    return whole;
  }
}
