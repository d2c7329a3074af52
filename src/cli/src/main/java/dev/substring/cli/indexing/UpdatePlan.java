package dev.substring.cli.indexing;

import dev.substring.cli.input.Notes;
import dev.substring.cli.input.PlainText;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.store.FileEntry;
import dev.substring.cli.store.FileStamp;
import dev.substring.cli.store.LeftOut;
import dev.substring.cli.store.MeasuredInput;
import dev.substring.cli.system.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which files an update has to read. With several passes it gives what running them in turn would,
 * but reads each file once: the last pass that takes or removes a file decides.
 */
final class UpdatePlan {
  record Job(SourceFile file, ReadOptions options, @Nullable FileEntry old) {}

  final List<Job> jobs = new ArrayList<>();
  int unchanged;

  private final List<Update.Pass> passes;
  private final WritableIndex store;
  private final Set<String> taken = new HashSet<>();

  /**
   * With {@code retries}, as in a server, a skipped file is not read again until it changes or its
   * retry is due.
   */
  UpdatePlan(List<Update.Pass> passes, WritableIndex store, @Nullable Retries retries, Notes notes)
      throws IOException {
    this.passes = passes;
    this.store = store;
    List<Job> all = new ArrayList<>();
    for (int i = 0; i < passes.size(); i++) {
      List<Update.Pass> later = passes.subList(i + 1, passes.size());
      for (SourceFile file : passes.get(i).walk().files()) {
        if (later.stream()
            .noneMatch(
                pass ->
                    pass.walk().took(file.real())
                        || pass.walk().isGone(file.real(), file.route()))) {
          taken.add(file.real());
          all.add(new Job(file, passes.get(i).options(), store.entries().get(file.real())));
        }
      }
    }
    Set<String> ids = new HashSet<>();
    for (FileEntry entry : store.entries().values()) {
      if (!isGone(entry.real(), entry.route())) {
        ids.add(entry.id());
      }
    }
    for (Job job : all) {
      SourceFile file = job.file;
      LeftOut omission = store.omissions().get(file.real());
      if (job.old != null && isUnchanged(job, job.old)) {
        unchanged++;
        if (omission != null && omission.version().isEmpty()) {
          // The file is back to its indexed form, so forget the edit that could not be read.
          store.put(new LeftOut(file.real(), file.route(), "", List.of()));
        }
        continue;
      } else if (retries != null && omission != null) {
        String version = LeftOut.version(file, job.options);
        if (omission.version().equals(version) || !retries.isDue(file.real(), version)) {
          continue;
        }
      }
      if (job.old != null) {
        jobs.add(new Job(file.withId(job.old.id()), job.options, job.old));
      } else if (ids.add(file.id()) || file.id().equals(file.real())) {
        jobs.add(job);
      } else {
        notes.say(file.id(), "another file has this id, so this one is " + file.real());
        jobs.add(new Job(file.withId(file.real()), job.options, null));
      }
    }
    noteOtherFlags(notes);
  }

  boolean isGone(String real, String route) {
    return !taken.contains(real)
        && passes.stream().anyMatch(pass -> pass.walk().isGone(real, route));
  }

  private void noteOtherFlags(Notes notes) {
    List<Job> changed =
        jobs.stream()
            .filter(job -> job.old != null && !job.old.flags().equals(job.options.flags()))
            .toList();
    if (!changed.isEmpty()) {
      Job first = changed.get(0);
      notes.say(
          first.file.id()
              + (changed.size() == 1 ? "" : " and " + Units.count(changed.size() - 1, "more file")),
          ("read with other flags than before: " + words(first.options.flags()))
              + (" in place of " + words(Objects.requireNonNull(first.old).flags()))
              + "; 'substring update' keeps each file's flags");
    }
  }

  private static String words(String flags) {
    return flags.isEmpty() ? "none" : flags.strip().replace('\n', ' ');
  }

  private boolean isUnchanged(Job job, FileEntry old) throws IOException {
    Path path = job.file.path();
    if (path == null || job.file.isPipe() || !old.flags().equals(job.options.flags())) {
      return false;
    }
    FileStamp now;
    try {
      now = FileStamp.of(path);
      boolean vouched = old.stamp().vouchesFor(now);
      if (vouched && old.rules() >= FileEntry.RULES) {
        return true;
      } else if (now.size() != old.stamp().size()
          || mayReadOtherwise(path, job, old.rules())
          || (!vouched && !MeasuredInput.digest(path).equals(old.digest()))) {
        return false;
      }
    } catch (IOException unreadable) {
      // Reading the file will hit the same error, and report it.
      return false;
    }
    if (now.isSettled()) {
      store.put(old.withStamp(now));
    }
    return true;
  }

  /**
   * Whether the current {@link FileEntry#RULES} may give different text than version {@code rules}
   * did.
   */
  private static boolean mayReadOtherwise(Path path, Job job, int rules) throws IOException {
    return rules < FileEntry.RULES
        && ((rules == FileEntry.FIRST_RULES && job.options.unit() == ReadOptions.Unit.JSON)
            || !PlainText.isPlain(path, job.file.id(), job.options));
  }
}
