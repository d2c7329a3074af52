package dev.substring.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** RTF as word processors read it. Here a slash stands for a backslash. */
class RtfTest extends CommandLineCase {
  static Stream<String> cases() {
    return """
        {/b/*/cs7/i0 The quick fox}}                                  => The quick fox
        {/*/cs7/i0 The quick fox}}                                    => The quick fox
        {/*/unheardof /b no}a{/b b/*/unheardof c}}                    => abc
        {/listtext/u8226 /tab}First}                                  => First
        {/u1046}a/u1046/par b}                                        => ЖaЖ⏎b
        /uc2/u26085/'93/'fa/u26412??x{/uc0/u1046 y}/u1046/emdash?z}   => 日本xЖyЖz
        /u-10179?/u-8704?}                                            => 😀
        hello}}                                                       => hello
        one} two}⏎--junk                                              => one two
        {/b cut sho                                                   => cut sho
        a/'zz/b99999999999999999999999 b}                             => azzb
        a{/pict/bin3 }}{}b}                                           => ab
        {/upr{old}{/*/ud{/u1046?}}}!}                                 => Ж!
        {/deleted a{/field{/fldrslt b}}/v0 c}d{/v e}}                 => d
        /deff1{/fonttbl{/f0/fcharset161 A;}{/f1/fcharset204 B;}}/'e6{/f0/'e1/plain/'e6}} => жαж
        /ansicpg932/'95///'8ea}                                       => 表斬
        /ansicpg77777 plain}                                          => plain
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itHasTheTextThatAWordProcessorShows(String line) throws IOException {
    String[] sides = line.replace('/', '\\').replace('⏎', '\n').split(" +=> ", -1);
    write("docs/a.rtf", "{\\rtf1 " + sides[0]);
    assertEquals(sides[1] + "\n", wholeText());
  }

  @Test
  void anUnknownCodePageIsNamed() throws IOException {
    write("a.rtf", "{\\rtf1\\ansicpg77777 \\'e6}");
    run("scan", "a", "a.rtf").failedWith("its text is in an unknown code page, 77777");
  }
}
