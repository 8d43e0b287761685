package dev.tutti.system.models;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Time;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Has an option of every type, and prints them all. */
@Model(main = "OptionsMain")
class Options {
  enum Order {
    FIFO,
    SHORTEST_FIRST
  }

  record Grid(int rows, int columns) {
    static Grid parse(String text) {
      Matcher match = Pattern.compile("(\\d+)x(\\d+)").matcher(text);
      if (!match.matches()) {
        throw new IllegalArgumentException("'" + text + "' is no grid such as 2x3");
      }
      return new Grid(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
    }

    @Override
    public String toString() {
      return rows + "x" + columns;
    }
  }

  @Param boolean verbose;
  @Param boolean checked = true;
  @Param byte tiny = 1;
  @Param short small = 2;
  @Param char letter = 'a';

  @Param(help = "100% of ${user.home}")
  int maxRTTMillis = 3;

  @Param long large = 4;
  @Param float share = 0.5f;
  @Param double load = 0.25;
  @Param Integer boxed;
  @Param String name = "none";
  @Param Order order = Order.SHORTEST_FIRST;
  @Param Path path;
  @Param File file;
  @Param Grid grid = new Grid(1, 1);

  @Param(time = true)
  long gap = Time.micros(3);

  @Param int[] sizes = {1, 2};
  @Param List<Order> orders = List.of(Order.FIFO);
  @Param List<Grid> grids = List.of();

  @Global(at = "start")
  void print() {
    System.out.println(Arrays.asList(verbose, checked, tiny, small, letter, maxRTTMillis, large));
    System.out.println(Arrays.asList(share, load, boxed, name, order, path, file, grid, gap));
    System.out.println(Arrays.asList(Arrays.toString(sizes), orders, grids));
  }
}
