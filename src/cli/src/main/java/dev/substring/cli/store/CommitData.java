package dev.substring.cli.store;

import dev.substring.cli.system.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What each commit says of the index as a whole.
 *
 * @param readings how many {@link FileEntry#reading reading numbers} have been given out
 * @param location the real path of the index when it was written
 * @param unfinished the real paths of runs that had not ended at this commit
 * @param runs the runs that {@code update} repeats, the oldest first
 */
public record CommitData(
    int version, long readings, String location, List<String> unfinished, List<IndexRun> runs) {
  public static final CommitData EMPTY =
      new CommitData(Schema.VERSION, 0, "", List.of(), List.of());

  private static final String LAYOUT = "substring.layout";
  private static final String READINGS = "substring.readings";
  private static final String LOCATION = "substring.location";
  private static final String UNFINISHED = "substring.unfinished.";

  private static final String RUN = "substring.run.";

  /** Throws a {@link Failure} unless the data is that of an index that this release can open. */
  public static CommitData of(Map<String, String> data, String indexName) {
    String version = data.get(LAYOUT);
    if (version == null) {
      throw new Failure(
          indexName + " holds a Lucene index that substring did not make; choose another --index");
    }
    int number = version.matches("[0-9]{1,9}") ? Integer.parseInt(version) : 0;
    if (number < Schema.OLDEST_VERSION || number > Schema.VERSION) {
      throw new Failure(
          ("the index at " + indexName + " has layout version " + version)
              + (", and this release reads version " + Schema.VERSION + "; use a newer release"));
    }
    List<String> unfinished = new ArrayList<>();
    for (String path; (path = data.get(UNFINISHED + unfinished.size())) != null; ) {
      unfinished.add(path);
    }
    List<IndexRun> runs = new ArrayList<>();
    for (String run; (run = data.get(RUN + runs.size())) != null; ) {
      runs.add(IndexRun.decode(run));
    }
    return new CommitData(
        number,
        Long.parseLong(data.getOrDefault(READINGS, "0")),
        data.getOrDefault(LOCATION, ""),
        unfinished,
        runs);
  }

  public Map<String, String> toMap() {
    Map<String, String> data = new TreeMap<>();
    data.put(LAYOUT, Integer.toString(version));
    data.put(READINGS, Long.toString(readings));
    data.put(LOCATION, location);
    for (int i = 0; i < unfinished.size(); i++) {
      data.put(UNFINISHED + i, unfinished.get(i));
    }
    for (int i = 0; i < runs.size(); i++) {
      data.put(RUN + i, runs.get(i).encode());
    }
    return data;
  }
}
