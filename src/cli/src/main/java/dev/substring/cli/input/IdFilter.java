package dev.substring.cli.input;

import dev.substring.cli.system.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The globs of --include and --exclude. A glob matches the last path components of an id. An id
 * need not be a valid path, so the JDK's path matchers cannot do this.
 */
public final class IdFilter {
  public static final IdFilter ALL = new IdFilter(List.of(), List.of());

  private final List<Pattern> includes = new ArrayList<>();
  private final List<Pattern> excludes = new ArrayList<>();
  private final List<String> includeGlobs;
  private final List<String> excludeGlobs;

  public IdFilter(List<String> includeGlobs, List<String> excludeGlobs) {
    this.includeGlobs = includeGlobs;
    this.excludeGlobs = excludeGlobs;
    for (String glob : includeGlobs) {
      includes.add(compile(glob, glob.contains("/")));
    }
    for (String glob : excludeGlobs) {
      excludes.add(compile(glob, true));
    }
  }

  public boolean acceptsAll() {
    return includes.isEmpty() && excludes.isEmpty();
  }

  /** The message for when the filter has accepted nothing. */
  public String selectsNothing() {
    String hint = "";
    for (String glob : includeGlobs) {
      hint = glob.matches("[^/*?.]+") ? "; for all that is in a folder, write " + glob + "/" : hint;
    }
    return "the globs select no file" + hint;
  }

  /**
   * Whether the globs select a document. A record with its own id is matched both by that id and by
   * its file's.
   */
  public boolean accepts(DocumentId id) {
    return acceptsWalked(id) && !excludes(id.source());
  }

  /** As {@link #accepts}, for a document of a file that a walk has not excluded. */
  public boolean acceptsWalked(DocumentId id) {
    return id.file() == null
        ? includes(id.source())
        : (includes(id.name()) || includes(id.source())) && !excludes(id.name());
  }

  public IdFilter withoutIncludes() {
    return new IdFilter(List.of(), excludeGlobs);
  }

  /**
   * A test for the excluded paths in a folder, relative to that folder. The names of the folder and
   * its ancestors exclude nothing by themselves, but a glob may start with them, as docs/old does
   * for the folder docs.
   *
   * @param spellings the folder as it was given, and as an absolute path
   */
  Predicate<String> excludesBelow(List<String> spellings) {
    List<Pattern> fromFolder = new ArrayList<>();
    for (String written : excludeGlobs) {
      String glob = written.startsWith("./") ? written.substring(2) : written;
      for (int slash = glob.indexOf('/'); slash >= 0; slash = glob.indexOf('/', slash + 1)) {
        String rest = glob.substring(slash);
        // With only stars left, the glob stands for the folder itself.
        if (!isOnlyStars(rest) && leadsTo(glob.substring(0, slash), spellings)) {
          fromFolder.add(compile(rest, true));
        }
      }
    }
    List<Pattern> absolute = new ArrayList<>();
    for (int i = 0; i < excludes.size(); i++) {
      Pattern glob = excludes.get(i);
      if (excludeGlobs.get(i).startsWith("/")
          && spellings.stream().noneMatch(folder -> glob.matcher(folder + "/").find())) {
        absolute.add(glob);
      }
    }
    return path ->
        excludes(path)
            || anyMatches(fromFolder, "/" + path)
            || (!absolute.isEmpty()
                && spellings.stream()
                    .anyMatch(folder -> anyMatches(absolute, folder + "/" + path)));
  }

  private static boolean isOnlyStars(String glob) {
    return glob.equals("/") || glob.equals("/*") || glob.equals("/**") || glob.equals("/**/*");
  }

  private static boolean leadsTo(String names, List<String> spellings) {
    for (String spelling : spellings) {
      String folder =
          spelling.endsWith("/") ? spelling.substring(0, spelling.length() - 1) : spelling;
      if (folder.equals(names) || folder.endsWith("/" + names)) {
        return true;
      }
    }
    return false;
  }

  boolean includes(String id) {
    return includes.isEmpty() || anyMatches(includes, id);
  }

  private boolean excludes(String id) {
    return anyMatches(excludes, id);
  }

  private static boolean anyMatches(List<Pattern> globs, String id) {
    for (Pattern glob : globs) {
      if (glob.matcher(id).find()) {
        return true;
      }
    }
    return false;
  }

  private static Pattern compile(String glob, boolean coversFolders) {
    String body = glob.startsWith("./") ? glob.substring(2) : glob;
    body = body.endsWith("/") ? body.substring(0, body.length() - 1) : body;
    String start = body.startsWith("/") ? "\\A" : "(?<![^/])";
    String regex = Globs.toRegex(body);
    if (regex == null) {
      throw new Failure("the glob " + glob + " is malformed: check its [ ] and { }");
    }
    return Pattern.compile(start + regex + (coversFolders ? "(?![^/])" : "\\z"), Pattern.DOTALL);
  }
}
