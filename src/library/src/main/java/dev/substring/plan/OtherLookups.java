package dev.substring.plan;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.text.Grams;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Respelling;
import dev.substring.unicode.Typography;
import dev.substring.unicode.Unicode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The extra term prefixes that loose or folded text needs outside format 2. Only format 2 indexes
 * the grams of a word that has one of the {@link Joins} in it, and the grams of the folded form. In
 * any other index, each place with a join, a {@link Respelling respelled} key or a form of {@link
 * Typography} is a candidate too. The prefixes find those places.
 */
public final class OtherLookups {
  /**
   * Tag characters and their neighbours start here. There are thousands, and nothing else shares
   * their first cells, so they are looked up by first cell alone.
   */
  private static final int FIRST_TAG = 0xE0000;

  private static final int ANY_SHAPE = 0xF;

  /** A key's own cells, and the cells of its folded spelling. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared for equality.
  private record Respelled(List<Cell> own, int[] folded) {}

  /**
   * A lazy holder, since only folding needs these tables. Keys in a family need no extra lookup,
   * because the plan already has their spellings.
   */
  private static final class Keys {
    static final int[] IN_FAMILIES =
        IntStream.of(Respelling.keys()).filter(key -> Respelling.family(key) != 0).toArray();

    static final List<Respelled> RESPELLED =
        IntStream.of(Respelling.keys())
            .filter(key -> Respelling.family(key) == 0)
            .mapToObj(
                key ->
                    new Respelled(
                        cells(key),
                        IntStream.of(Respelling.respell(key))
                            .map(letter -> letter == Typography.LETTER_APOSTROPHE ? '\'' : letter)
                            .flatMap(letter -> cells(letter).stream().mapToInt(Cell::value))
                            .toArray()))
            .toList();
  }

  private OtherLookups() {}

  /** One segment's terms. */
  public interface Terms {
    boolean haveOneStartingWith(List<Cell> cells) throws IOException;
  }

  /**
   * Adapts a folding plan to a segment: drops the spellings of each family that its terms lack, as
   * English text has no ı for i.
   */
  public static SearchPlan suit(SearchPlan plan, Terms terms) throws IOException {
    if (!plan.program().folds()) {
      return plan;
    }
    int families = 0;
    for (int key : Keys.IN_FAMILIES) {
      int family = Respelling.family(key);
      families |= (families & family) == 0 && terms.haveOneStartingWith(cells(key)) ? family : 0;
    }
    return plan.forTermsWith(families);
  }

  public static Set<List<Cell>> prefixes(SearchPlan plan) {
    Set<List<Cell>> prefixes = new LinkedHashSet<>();
    Set<List<Integer>> pieces = new LinkedHashSet<>();
    addPieces(plan.grams(), pieces);
    if (plan.program().isLoose()) {
      addJoins(prefixes);
      pieces.forEach(piece -> addWraps(piece, prefixes));
    }
    if (plan.program().folds()) {
      for (Respelled key : Keys.RESPELLED) {
        if (pieces.stream().anyMatch(piece -> mayOverlap(key.folded, piece))) {
          prefixes.add(key.own);
        }
      }
      for (int plain : Typography.PLAIN.chars().toArray()) {
        if (pieces.stream().anyMatch(piece -> piece.contains(plain))) {
          Typography.formsOf(plain).chars().forEach(form -> prefixes.add(cells(form)));
        }
      }
    }
    return prefixes;
  }

  private static void addPieces(GramPlan plan, Set<List<Integer>> pieces) {
    if (plan instanceof GramPlan.Piece piece) {
      pieces.add(piece.cells().stream().map(Cell::value).toList());
    } else {
      for (GramPlan part :
          plan instanceof GramPlan.AllOf all ? all.parts() : ((GramPlan.AnyOf) plan).choices()) {
        addPieces(part, pieces);
      }
    }
  }

  /** Whether some cells can lie in a piece, or across one of its ends. */
  private static boolean mayOverlap(int[] cells, List<Integer> piece) {
    for (int start = 1 - cells.length; start < piece.size(); start++) {
      int at = Math.max(0, start);
      int end = Math.min(piece.size(), start + cells.length);
      while (at < end && piece.get(at) == cells[at - start]) {
        at++;
      }
      if (at == end) {
        return true;
      }
    }
    return false;
  }

  private static void addJoins(Set<List<Cell>> prefixes) {
    for (int c : Joins.IGNORABLE.union(Joins.LIGATURES).members()) {
      if (!Unicode.isMark(c)) {
        prefixes.add(cells(c).subList(0, c >= FIRST_TAG ? 1 : cells(c).size()));
      }
    }
    for (int hyphen : Joins.HYPHENS.minus(Joins.IGNORABLE).members()) {
      addLineEnds(cells(hyphen), prefixes);
    }
  }

  /** Adds a prefix for each place where a line could wrap in a piece: between two wide keys. */
  private static void addWraps(List<Integer> piece, Set<List<Cell>> prefixes) {
    for (int i = 1; i + 1 < piece.size(); i++) {
      if (!Grams.startsKey(piece.get(i)) && piece.get(i + 1) >= Grams.FIRST_WIDE) {
        addLineEnds(cells(Grams.wideKey(piece.get(i - 1), piece.get(i))), prefixes);
      }
    }
  }

  private static void addLineEnds(List<Cell> before, Set<List<Cell>> prefixes) {
    for (int lineEnd : Joins.LINE_ENDS.members()) {
      List<Cell> cells = new ArrayList<>(before);
      cells.addAll(cells(lineEnd));
      prefixes.add(cells);
    }
  }

  private static List<Cell> cells(int codePoint) {
    int key = Grams.shapedKey(codePoint) >> 2;
    return key < Grams.FIRST_WIDE
        ? List.of(new Cell(key, ANY_SHAPE))
        : List.of(
            new Cell(Grams.firstCell(key), ANY_SHAPE), new Cell(Grams.secondCell(key), ANY_SHAPE));
  }
}
