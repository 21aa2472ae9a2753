package com.example.g1;

import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Condition;
import gaitsmith.runtime.onboard.FlightRecorder;
import gaitsmith.runtime.onboard.Mode;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The command line, and the loop: a command for each state, until the process is told to end. */
final class App {
  private static final String USAGE = "usage: unitree-g1 NETWORK_INTERFACE NEW_LOG [ROBOT_ADDRESS]";

  /** Where {@code gaitsmith replay} finds the robot, if it is run from the app's folder. */
  private static final String DESCRIPTION = "src/main/gaitsmith/g1.yaml";

  /** In nanoseconds, twice the robot's period: it ticks this often even if no state comes. */
  private static final long LONGEST_WAIT = 4_000_000;

  /** A command may be lost, so the last is sent this many times. */
  private static final int LAST_COMMANDS = 25;

  private final Pilot pilot;

  /** A terminal may block, so the loop never writes to one. */
  private final ExecutorService console = Executors.newSingleThreadExecutor();

  private volatile boolean ending;
  private @Nullable Mode toldMode;
  private boolean toldMiswired;

  private App(Pilot pilot) {
    this.pilot = pilot;
  }

  /** Returns the exit code: 2 on bad input. */
  static int run(String[] args, WholeBodyModel model, SpatialSetup setup) {
    if (args.length < 2 || args.length > 3) {
      System.err.println(USAGE);
      return 2;
    }
    try {
      InetAddress own = addressOf(args[0]);
      Optional<InetAddress> robot =
          args.length > 2 ? Optional.of(InetAddress.getByName(args[2])) : Optional.empty();
      new App(new Pilot(model, setup)).run(own, robot, Path.of(args[1]));
      return 0;
    } catch (FileAlreadyExistsException e) {
      System.err.println("error: " + e.getFile() + " exists already; choose another name");
    } catch (IOException e) {
      System.err.println("error: " + e);
    } catch (IllegalArgumentException e) {
      System.err.println("error: " + e.getMessage());
    }
    return 2;
  }

  private static InetAddress addressOf(String name) throws IOException {
    return Stream.ofNullable(NetworkInterface.getByName(name))
        .flatMap(NetworkInterface::inetAddresses)
        .filter(Inet4Address.class::isInstance)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no network interface '" + name + "' with an IPv4 address"));
  }

  private void run(InetAddress own, Optional<InetAddress> robot, Path file) throws IOException {
    pilot.supervisor.warmUp();
    CompletableFuture<Void> ended = new CompletableFuture<>();
    try (FlightRecorder log = new FlightRecorder(file, pilot.supervisor, DESCRIPTION, "");
        Wire wire = new Wire(own, robot)) {
      log.onFailure(e -> say("The flight log has stopped: " + e.getMessage()));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> endAndAwait(ended)));
      say("Waiting for the robot.");
      try {
        loop(wire, log);
      } finally {
        leaveDamped(wire, log);
      }
    } finally {
      console.shutdown();
      ended.complete(null);
    }
  }

  private void endAndAwait(CompletableFuture<Void> ended) {
    ending = true;
    ended.join();
  }

  private void loop(Wire wire, FlightRecorder log) throws IOException {
    LowState state = new LowState();
    while (!ending) {
      if (wire.receive(state, LONGEST_WAIT)) {
        pilot.tick(state, System.nanoTime());
      } else if (pilot.hasHeard()) {
        pilot.tick(System.nanoTime());
      } else {
        continue;
      }
      answer(wire, log);
    }
  }

  private void leaveDamped(Wire wire, FlightRecorder log) throws IOException {
    for (int i = 0; i < LAST_COMMANDS && pilot.hasHeard(); i++) {
      pilot.tick(Pilot.Stop.EXIT);
      answer(wire, log);
      LockSupport.parkNanos(LONGEST_WAIT);
    }
  }

  private void answer(Wire wire, FlightRecorder log) throws IOException {
    if (pilot.hasHeard()) {
      wire.send(pilot.message);
    }
    log.record(pilot.sensors);
    Mode mode = pilot.supervisor.mode();
    boolean miswired = pilot.condition() == Condition.MISWIRED;
    if (mode != toldMode || miswired != toldMiswired) {
      String fault = pilot.fault();
      console.execute(() -> System.out.println(fault.isEmpty() ? mode : mode + ": " + fault));
    }
    toldMode = mode;
    toldMiswired = miswired;
  }

  private void say(String words) {
    console.execute(() -> System.out.println(words));
  }
}
