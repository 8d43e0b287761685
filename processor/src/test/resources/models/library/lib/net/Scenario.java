package net;

import dev.tutti.annotations.*;
import dev.tutti.runtime.*;
import java.util.*;

public abstract class Scenario {
  @Param private int hosts = 2;

  @Global(at = "start")
  private void announce() { System.out.println(hosts + " hosts"); }

  @Global(at = "start")
  protected abstract void build(World world);

  @Global(at = "start")
  protected void moved() {}

  @Global(at = "end")
  static void last() { System.out.println("library's end"); }
}
