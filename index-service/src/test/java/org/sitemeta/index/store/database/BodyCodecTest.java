package org.sitemeta.index.store.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.store.database.BodyCodec.PROFILES;

import com.github.luben.zstd.Zstd;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.schemas.Profile;

class BodyCodecTest {

  @ParameterizedTest
  @CsvSource({"1, false", "100, true", "2000, false"})
  void aBodyOfAnySizeGivesTheSameValueLengthAndMessage(int repeats, boolean compressed) {
    Profile profile = PlaceBody.blankProfile();
    profile.setChangedAt(Instant.ofEpochMilli(5));
    profile.setDescription("Rope and paint. ".repeat(repeats));
    byte[] plain = PROFILES.encode(profile);

    byte[] stored = BodyCodec.compress(plain.clone());

    assertThat(stored.length < plain.length).isEqualTo(compressed);
    assertThat(BodyCodec.length(stored)).isEqualTo(plain.length);
    assertThat(PROFILES.decode(stored)).isEqualTo(profile);
    assertThat(PROFILES.toMessage(stored, 77))
        .isEqualTo(ByteBuffer.wrap(plain).putInt(1, 77).array());
  }

  @Test
  void aFrameWithoutTheDictionaryIsReadToo() {
    Profile profile = PlaceBody.blankProfile();
    profile.setChangedAt(Instant.ofEpochMilli(5));
    profile.setDescription("Rope and paint. ".repeat(100));

    assertThat(PROFILES.decode(Zstd.compress(PROFILES.encode(profile), 1))).isEqualTo(profile);
  }

  @Test
  void theDictionaryIsTheOneThatStoredRowsReferTo() throws NoSuchAlgorithmException {
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(BodyDictionary.bytes());

    assertThat(HexFormat.of().formatHex(hash))
        .isEqualTo("4085ee950d986a5c9c261e45d2ce1b6addb3195eaa2145becb1e6d08b409221b");
  }
}
