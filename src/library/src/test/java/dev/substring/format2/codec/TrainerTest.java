package dev.substring.format2.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TrainerTest {
  /** Among so many candidates, some hundred want a slot of the encoder that another has. */
  @Test
  void aVariedTextFillsTheDictionaryWithTokensThatTheEncoderFinds() {
    byte[] text =
        new Random(1)
            .ints(500_000, 0, 5_000)
            .mapToObj(word -> Integer.toString(word * 7_919, 36))
            .collect(Collectors.joining(" "))
            .getBytes(UTF_8);
    Encoder encoder = Trainer.train(text, 0, text.length - Long.BYTES);
    Dictionary dictionary = encoder.dictionary;
    assertEquals(Dictionary.MAX_TOKENS, dictionary.size);

    byte[] token = new byte[2 * Long.BYTES];
    Encoder.Codes codes = new Encoder.Codes(Long.BYTES);
    for (int code = Dictionary.FIXED_TOKENS; code < dictionary.size; code++) {
      Bytes.putWord(token, 0, dictionary.tokens[code]);
      encoder.encode(token, 0, dictionary.lengths[code], codes);
      assertArrayEquals(new int[] {code}, Arrays.copyOf(codes.values, codes.count));
    }
  }
}
