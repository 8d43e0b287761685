package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** References and shared objects, however their classes were built. */
@Execution(ExecutionMode.CONCURRENT)
class ReferencesTest {
  private static final String ALL = "out Demo Peer Token";
  private static final String TOKEN = "public class Token { public int uses; }";
  private static final String PEER =
      """
      @Node(delay = "2ms") public class Peer {
        Token mine;
        @Handler public void begin(Peer other) { other.ask(this, mine = new Token()); }
        @Handler public void ask(Peer from, Token token) { %s from.answer(token); }
        @Handler public void answer(Token token) {
          System.out.println(Time.format(Sim.now()) + " " + (token == mine));
        }
      }
      """;
  private static final String DEMO =
      """
      @Model public class Demo {
        @Global(at = "start") void start(World world) {
          Peer first = world.add(new Peer());
          Sim.at(Time.millis(10), first).begin(world.add(new Peer()));
        }
      }
      """;
  private static final String ANSWERED = "14ms true\n";

  @TempDir Path folder;
  private Workshop shop;

  @BeforeEach
  void writeModel() throws IOException {
    shop = new Workshop(folder);
    shop.write("Demo", DEMO);
    shop.write("Peer", PEER.formatted(""));
    shop.write("Token", TOKEN);
  }

  @Test
  void theyWorkFromALibraryThatWasCompiledAlone() throws Exception {
    shop.compile("lib Peer Token");
    shop.pack("lib", "lib.jar");
    shop.compile("out Demo");

    assertThat(shop.run("").expectStatus(0).out()).isEqualTo(ANSWERED);
  }

  @Test
  void theyWorkWhenTheRunChecksTheCodeItself() throws Exception {
    shop.compile(ALL);
    shop.write("Token", TOKEN.replace("}", "int size() { return 1; } }"));
    shop.compile("out Token -proc:none");

    Ended run = shop.run("").expectStatus(0);
    assertThat(run.err()).contains("Token has changed");
    assertThat(run.out()).isEqualTo(ANSWERED);
  }

  @Test
  void aNodeThatWasCompiledAgainWithoutTheProcessorIsRefused() throws Exception {
    shop.compile(ALL);
    shop.write("Peer", PEER.formatted("mine = null;"));
    shop.compile("out Peer -proc:none");

    for (String options : new String[] {"", "--kernel sequential"}) {
      Ended run = shop.run(options).expectStatus(1);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("Peer", "processor");
    }
  }

  @Test
  void theyWorkOnJdk25() throws Exception {
    Program.in(folder)
        .with(Setup.jdk25().resolve("bin/javac"), "-J" + Setup.QUICK_START)
        .with("-cp", Setup.JAR, "-processorpath", Setup.JAR)
        .withLine("-d out Demo.java Peer.java Token.java")
        .run()
        .expectStatus(0);

    Ended run =
        Program.in(folder)
            .with(Setup.jdk25().resolve("bin/java"), "-cp", Setup.JAR + File.pathSeparator + "out")
            .with("Main")
            .run();
    assertThat(run.expectStatus(0).out()).isEqualTo(ANSWERED);
  }

  @Test
  void aMessageThatDeliversItselfThroughAReferenceIsNoticed() throws Exception {
    shop.write(
        "Post",
        """
        @Model class Post {
          record Task(Desk to, int left) { void run() { to.receive(this); } }
          @Node(delay = "1ms") static class Desk {
            @Handler void deliver(Task task) { task.run(); }
            @Handler void receive(Task task) {
              if (task.left > 0) Sim.at(Sim.now() + Time.millis(5), this).deliver(new Task(this, task.left - 1));
            }
          }
          @Global(at = "start") void start(World world) {
            for (int i = 0; i < 20; i++) {
              Desk desk = world.add(new Desk());
              Sim.after(0, desk).deliver(new Task(desk, 10));
            }
          }
        }
        """);
    shop.compile("out Post");

    assertThat(shop.run("").expectStatus(0).err())
        .containsOnlyOnce("warning: ")
        .contains("a reference to themselves, as at Post.java:3", "1ms later");
  }

  @Test
  void synchronizedHandlersThatSendToEachOtherDoNotHang() throws Exception {
    shop.write(
        "Pair",
        """
        @Model class Pair {
          @Node(delay = "1ms") static class Talker {
            long sum;
            @Handler synchronized void hear(Talker from, int left) {
              for (int i = 0; i < 20_000; i++) sum += 31 * sum + i;
              if (left > 0) from.hear(this, left - 1);
            }
          }
          @Global(at = "start") void start(World world) {
            Talker a = world.add(new Talker()), b = world.add(new Talker());
            Sim.after(0, a).hear(b, 5000);
            Sim.after(0, b).hear(a, 5000);
          }
        }
        """);
    shop.compile("out Pair");

    assertThat(shop.run("--threads 2 --parallel-rounds always").expectStatus(0).err())
        .contains("10,002 events");
  }

  @Test
  void aLinkKeepsItsDelayInAnObjectThatCouldBeSent() throws Exception {
    shop.write(
        "Book",
        """
        @Model class Book {
          static class Contact { @Link Owner owner; Contact(Owner owner) { this.owner = owner; } }
          @Node(delay = "1ms") static class Owner {
            Contact contact;
            @Handler void call() { contact.owner.learn(contact); }
            @Handler void learn(Contact given) { System.out.println(Time.format(Sim.now())); given.owner.ring(); }
            @Handler void ring() { System.out.println(Time.format(Sim.now())); }
          }
          @Global(at = "start") void start(World world) {
            Owner a = world.add(new Owner());
            a.contact = new Contact(world.link(a, world.add(new Owner()), Time.millis(50)));
            Sim.at(Time.millis(10), a).call();
          }
        }
        """);
    shop.compile("out Book");

    assertThat(shop.run("").expectStatus(0).out()).isEqualTo("60ms\n61ms\n");
  }

  @Test
  void aLibraryInTheNodesOrInAnEventCostsNoWalkUnlessItIsGivenTheirObjects() throws Exception {
    Files.writeString(
        folder.resolve("Draws.java"),
        """
        package lib; import java.util.*;
        public interface Draws {
          int next();
          void fill(List<Object> list, Object item);
          static Draws create() { return new Hidden.Impl(); }
        }
        class Hidden { static class Impl implements Draws {
          List<Integer> drawn = new ArrayList<>();
          public int next() { drawn.add(1); drawn = new ArrayList<>(drawn); return drawn.size(); }
          public void fill(List<Object> list, Object item) { list.add(item); }
        } }
        """);
    shop.write(
        "Users",
        """
        @Model class Users {
          static class Watched extends ArrayList<Object> {
            int walks;
            public Iterator<Object> iterator() { walks++; return super.iterator(); }
          }
          static class Box { int count; }
          @Node static class User {
            final Watched watched = new Watched();
            final lib.Draws own = lib.Draws.create();
            final List<Object> things = new ArrayList<>();
            Box box = new Box();
            @Handler void work() { box.count += own.next(); }
          }
          @Param boolean leak;
          final lib.Draws draws = lib.Draws.create();
          User a, b;
          int walksAtFirst;
          @Global(at = "start") void start(World world) {
            a = world.add(new User());
            b = world.add(new User());
            world.at(1, () -> walksAtFirst = a.watched.walks);
            world.at(2, () -> { b.things.add("" + draws.next()); if (leak) draws.fill(b.things, a.box); });
          }
          @Global(at = "end") void end() { System.out.println(a.watched.walks - walksAtFirst); }
        }
        """);
    shop.compile("classes Draws -proc:none");
    shop.pack("classes", "lib.jar");
    shop.compile("out Users");

    assertThat(shop.run("").expectStatus(0).out()).isEqualTo("0\n");
    assertThat(shop.run("--leak").expectStatus(1).err()).contains("[SharedState]");
  }

  /** Never write that checkpoint anew: it stands for the ones that users have. */
  @Test
  void aCheckpointOfTheFirstReleaseResumesWithoutAWarning() throws Exception {
    try (Stream<Path> stored =
        Files.list(Path.of(ReferencesTest.class.getResource("/stored-by-0.1.0").toURI()))) {
      for (Path file : stored.toList()) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
    shop.compile("out Letters");

    Ended run = shop.run("--resume letters.checkpoint --checkpoint-dir later").expectStatus(0);
    assertThat(run.err()).contains("the replay has reached").doesNotContain("warning");
    assertThat(run.out()).isEqualTo("560683172174 [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]\n");
  }
}
