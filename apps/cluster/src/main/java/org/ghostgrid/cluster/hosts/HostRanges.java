package org.ghostgrid.cluster.hosts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;

/** Slurm's short forms: {@code a[1-3],n[08-10]-ib} for hosts and {@code 2(x3),1} for counts. */
public final class HostRanges {
  private static final int MAX_NAME_CHARS = 320;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");
  private static final Pattern COUNT = Pattern.compile("(\\d{1,5})(?:\\(x(\\d{1,5})\\))?");

  private HostRanges() {}

  /** The names in order, with any repeats. Throws {@link BadInput}. */
  public static List<String> expand(String list) {
    List<String> names = new ArrayList<>();
    List<String> stems = List.of("");
    int at = 0;
    while (at <= list.length()) {
      char next = at == list.length() ? ',' : list.charAt(at);
      if (next == ',') {
        if (!stems.get(0).isEmpty()) {
          requireRoom((long) names.size() + stems.size());
          names.addAll(stems);
        }
        stems = List.of("");
        at++;
      } else if (next == '[') {
        int end = list.indexOf(']', at);
        if (end < 0) {
          throw new BadInput("a [ is never closed in " + Wording.quote(list));
        }
        stems = join(stems, numbers(list.substring(at + 1, end)));
        at = end + 1;
      } else {
        int end = at;
        while (end < list.length() && list.charAt(end) != ',' && list.charAt(end) != '[') {
          end++;
        }
        stems = join(stems, List.of(list.substring(at, end)));
        at = end;
      }
    }
    return names;
  }

  /** A count for each host. Throws {@link BadInput}. */
  public static List<Integer> counts(String list) {
    List<Integer> counts = new ArrayList<>();
    for (String item : list.split(",", -1)) {
      Matcher count = COUNT.matcher(item.strip());
      if (!count.matches()) {
        throw new BadInput(Wording.quote(item) + " is not a count such as 4 or 4(x2)");
      }
      int times = count.group(2) == null ? 1 : Integer.parseInt(count.group(2));
      requireRoom((long) counts.size() + times);
      counts.addAll(Collections.nCopies(times, Integer.parseInt(count.group(1))));
    }
    return counts;
  }

  private static List<String> numbers(String ranges) {
    List<String> numbers = new ArrayList<>();
    for (String item : ranges.split(",", -1)) {
      Matcher range = RANGE.matcher(item);
      if (!range.matches()) {
        throw new BadInput(Wording.quote(item) + " is not a number or a range such as 08-10");
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (last < first) {
        throw new BadInput("the range " + item + " runs backwards");
      }
      requireRoom(numbers.size() + 1L + last - first);
      for (int number = first; number <= last; number++) {
        String digits = Integer.toString(number);
        numbers.add("0".repeat(Math.max(0, range.group(1).length() - digits.length())) + digits);
      }
    }
    return numbers;
  }

  private static List<String> join(List<String> stems, List<String> endings) {
    requireRoom((long) stems.size() * endings.size());
    List<String> names = new ArrayList<>();
    for (String stem : stems) {
      for (String ending : endings) {
        if (stem.length() + ending.length() > MAX_NAME_CHARS) {
          throw new BadInput(Wording.quote(stem + ending) + " is too long for a host name");
        }
        names.add(stem + ending);
      }
    }
    return names;
  }

  static void requireRoom(long hosts) {
    if (hosts > Host.MAX_HOSTS) {
      throw new BadInput("there are more than " + Wording.count(Host.MAX_HOSTS, "host"));
    }
  }
}
