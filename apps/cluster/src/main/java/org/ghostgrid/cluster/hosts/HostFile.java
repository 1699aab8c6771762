package org.ghostgrid.cluster.hosts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/**
 * A list of hosts, as people and MPI write them. A host that is named again has one more core, and
 * one that is named once has all its cores.
 */
public final class HostFile {
  private static final int MAX_BYTES = 16 << 20;

  /** Repeats included: a line for each core of the largest reservation. */
  private static final int MAX_MENTIONS = 1_000_000;

  private static final Pattern GAP = Pattern.compile("[\\s;\"']+");
  private static final Pattern SLOTS = Pattern.compile("(?i)(max[-_])?slots=(.*)");
  private static final Pattern TITLE = Pattern.compile("(?i)(host|node|machine)(s|names?)?:?");

  private final Map<String, Integer> mentions = new LinkedHashMap<>();
  private final Map<String, Integer> slots = new HashMap<>();
  private int total;

  private HostFile() {}

  /** Throws a {@link RunFailure} that names the line. */
  public static List<Host> read(Path file) {
    HostFile hosts = new HostFile();
    forEachLine(file, hosts::add);
    if (hosts.mentions.isEmpty()) {
      throw RunFailure.input(file + ": names no host; write one on each line");
    }
    return hosts.mentions.keySet().stream().map(hosts::host).toList();
  }

  /** Passes on each line without its comment, and names the line at which the reader objects. */
  static void forEachLine(Path file, Consumer<String> reader) {
    try {
      TableReader.forEachLine(
          TextFile.small(file, MAX_BYTES),
          line -> {
            reader.accept(TextFile.withPlainSpaces(line.text()).split("#", -1)[0]);
            return true;
          });
    } catch (IOException e) {
      throw RunFailure.input(file + ": cannot be read: " + Wording.reason(e));
    } catch (BadInput e) {
      throw RunFailure.input(e.in(file) + ": " + e.getMessage());
    }
  }

  private Host host(String login) {
    int times = mentions.getOrDefault(login, 0);
    return new Host(login, slots.getOrDefault(login, times > 1 ? times : 0), 0);
  }

  private void add(String line) {
    if (mentions.isEmpty()
        && TITLE.matcher(String.join("", words(line.replace(',', ' ')))).matches()) {
      return;
    }
    refuseHeadings(line);
    List<String> latest = List.of();
    for (String word : words(line)) {
      Matcher count = SLOTS.matcher(word);
      if (!count.matches()) {
        latest = logins(word);
        latest.forEach(login -> mentions.merge(login, 1, Integer::sum));
        HostRanges.requireRoom(mentions.size());
      } else if (latest.isEmpty()) {
        throw new BadInput("slots must follow a host, as in: m1 slots=8");
      } else if (count.group(1) == null) {
        int cores = (int) Numbers.whole(count.group(2), 1, Host.MAX_CORES);
        latest.forEach(login -> slots.put(login, cores));
      }
      total += latest.size();
      if (total > MAX_MENTIONS) {
        throw new BadInput("hosts are named more than " + Wording.count(MAX_MENTIONS, "time"));
      }
    }
  }

  /** A table's other columns, or a title above it, would be taken for hosts. */
  private static void refuseHeadings(String line) {
    List<String> cells = words(line.replace(',', ' '));
    for (String cell : cells) {
      if (TITLE.matcher(cell).matches() && cells.stream().noneMatch(SLOTS.asMatchPredicate())) {
        throw new BadInput(
            Wording.quote(cell)
                + " looks like a heading; keep only the hosts, with no title or other columns."
                + " If it is a host, add slots=N");
      }
    }
  }

  static List<String> words(String line) {
    return GAP.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
  }

  private static List<String> logins(String word) {
    List<String> logins = new ArrayList<>();
    for (String login : HostRanges.expand(word)) {
      if (login.matches("[^:]+:\\d+|\\d+")) {
        throw new BadInput(
            "the number in "
                + Wording.quote(word)
                + " could be a port or a count of cores; write HOST slots=N for cores, and give"
                + " ports in ~/.ssh/config or as peer.K.host");
      }
      Host host = new Host(login, 0, 0);
      logins.add(login.substring(0, login.indexOf('@') + 1) + Wording.lower(host.name()));
    }
    return logins;
  }
}
