package utra.server.web;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import utra.lab.Daemons;
import utra.output.JsonObject;

/**
 * What is pushed to the panels. A message is rendered once for all, and replaces the last of its
 * topic, so each must tell the whole of what it is about. No method waits for a client.
 */
final class Topics implements AutoCloseable {
  private static final int REFRESH_MS = 200;
  private static final int HEARTBEAT_MS = 500;

  private final Map<String, Supplier<JsonObject>> states = new LinkedHashMap<>();
  private final Map<String, String> latest = new LinkedHashMap<>();
  private final List<Outbox> clients = new ArrayList<>();
  private final AtomicBoolean refreshDue = new AtomicBoolean();
  private final boolean simulated;
  private final Consumer<Boolean> watched;

  /** Two threads, so that a state that is slow to read holds up no message. */
  private final ScheduledExecutorService reader = thread("utra-panel-state");

  private final ScheduledExecutorService sender = thread("utra-panel-push");

  /** {@code watched} is told when the first client comes, and when the last one goes. */
  Topics(boolean simulated, Consumer<Boolean> watched) {
    this.simulated = simulated;
    this.watched = watched;
  }

  /**
   * Adds a part of {@code GET /api/state}, which is also a topic. It is read after each command and
   * five times a second, and pushed when it has changed.
   */
  void state(String topic, Supplier<JsonObject> state) {
    states.put(topic, state);
  }

  /** Pushes a message, and keeps it for the clients that come later. From any thread. */
  void publish(String topic, JsonObject content) {
    push(topic, message(topic, content));
  }

  /** Reads the states soon. From any thread. */
  void refresh() {
    if (refreshDue.compareAndSet(false, true)) {
      reader.execute(
          () -> {
            refreshDue.set(false);
            if (clientCount() > 0) {
              pushStates();
            }
          });
    }
  }

  JsonObject wholeState() {
    JsonObject whole = new JsonObject();
    states.forEach((topic, state) -> whole.put(topic, state.get()));
    return whole;
  }

  JsonObject marked(JsonObject json) {
    return simulated ? json.put("simulated", true) : json;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Neither task throws, and both end with close().
  void start() {
    sender.scheduleWithFixedDelay(this::beat, 0, HEARTBEAT_MS, TimeUnit.MILLISECONDS);
    reader.scheduleWithFixedDelay(this::refresh, 0, REFRESH_MS, TimeUnit.MILLISECONDS);
  }

  /** Adds a client, as {@link Outbox} describes it, and gives the way to remove it. */
  Runnable join(BiConsumer<String, Runnable> client) {
    Outbox outbox = new Outbox(client, sender);
    reader.execute(
        () -> {
          // The states were not read while nobody watched.
          pushStates();
          if (add(outbox) == 1) {
            watched.accept(true);
          }
        });
    return () ->
        reader.execute(
            () -> {
              if (remove(outbox) && clientCount() == 0) {
                watched.accept(false);
              }
            });
  }

  synchronized int clientCount() {
    return clients.size();
  }

  private synchronized int add(Outbox client) {
    latest.forEach(client::offer);
    clients.add(client);
    return clients.size();
  }

  private synchronized boolean remove(Outbox client) {
    return clients.remove(client);
  }

  private void pushStates() {
    states.forEach(
        (topic, state) -> {
          try {
            pushIfNew(topic, message(topic, state.get()));
          } catch (RuntimeException e) {
            pushIfNew("error", message("error", Refusal.of(e).json()));
          }
        });
  }

  private synchronized void pushIfNew(String topic, String message) {
    if (!message.equals(latest.get(topic))) {
      push(topic, message);
    }
  }

  private synchronized void push(String topic, String message) {
    latest.put(topic, message);
    clients.forEach(client -> client.offer(topic, message));
  }

  private synchronized void beat() {
    String message = message("heartbeat", new JsonObject());
    clients.forEach(client -> client.offer("heartbeat", message));
  }

  private String message(String topic, JsonObject content) {
    return marked(new JsonObject().put("topic", topic).putAll(content)).line();
  }

  private static ScheduledExecutorService thread(String name) {
    return new ScheduledThreadPoolExecutor(
        1, task -> Daemons.thread(name, task), new ThreadPoolExecutor.DiscardPolicy());
  }

  @Override
  public void close() {
    reader.shutdownNow();
    sender.shutdownNow();
  }
}
