package utra.server.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.JettyConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.eclipse.jetty.util.thread.Scheduler;

/** Javalin and Jetty, set up to serve the routes, the topics and the files behind the gate. */
final class WebServer implements AutoCloseable {
  /** Small, so that a slow client gets the newest frame, and not a backlog from the kernel. */
  private static final int SEND_BUFFER_BYTES = 128 << 10;

  private static final int SPARE_THREADS = 16;

  private final InetSocketAddress address;
  private final Access access;
  private final PanelLimits limits;
  private final Routes routes;
  private final PushSockets sockets;
  private final Javalin javalin;

  /** Listens at once. */
  WebServer(
      InetSocketAddress address, Access access, PanelLimits limits, Routes routes, Topics topics)
      throws IOException {
    this.address = address;
    this.access = access;
    this.limits = limits;
    this.routes = routes;
    this.sockets = new PushSockets(topics, limits.sockets());
    this.javalin = Javalin.create(this::configure);
    try {
      javalin.start();
    } catch (RuntimeException e) {
      javalin.stop();
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException failure) {
          throw failure.getCause() instanceof IOException root ? root : failure;
        }
      }
      throw e;
    }
    topics.start();
  }

  int port() {
    return javalin.port();
  }

  /** With the token, if there is one. A server on all addresses is named by its loopback one. */
  URI url() {
    InetAddress bound = address.getAddress();
    String host = bound.isAnyLocalAddress() ? "127.0.0.1" : Access.literal(bound);
    return URI.create(
        "http://" + host + ":" + port() + "/" + access.token().map("?token="::concat).orElse(""));
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.router.ignoreTrailingSlashes = false;
    configureJetty(config.jetty);

    routes.installIn(config.routes);
    config.routes.ws(PushSockets.PATH, sockets::configure);
    config.routes.get("/*", this::fileOrRefusal);
    config.routes.exception(
        HttpResponseException.class, (e, request) -> routes.refuse(unrouted(request), request));
    config.routes.exception(Exception.class, (e, request) -> routes.refuse(Refusal.of(e), request));
  }

  private void configureJetty(JettyConfig jetty) {
    QueuedThreadPool threads = new QueuedThreadPool(limits.connections() + SPARE_THREADS, 4);
    threads.setName("utra-panel");
    threads.setDaemon(true);
    threads.setStopTimeout(1000);
    jetty.threadPool = threads;
    Scheduler timer = new ScheduledExecutorScheduler("utra-panel-timer", true);
    ConnectionWatch connections = new ConnectionWatch(limits, timer);
    jetty.modifyServer(
        server -> {
          server.setHandler(new Gate(access, connections, sockets));
          server.setErrorHandler(Gate::error);
        });
    jetty.modifyServletContextHandler(servlets -> servlets.setErrorHandler(Gate::error));
    jetty.addConnector(
        (server, http) -> {
          http.setSendServerVersion(false);
          http.setRequestHeaderSize(PanelLimits.HEAD_BYTES);
          HttpConnectionFactory factory = new HttpConnectionFactory(http);
          factory.addEventListener(connections);
          ServerConnector connector = new ServerConnector(server, null, timer, null, 1, 1, factory);
          connector.setHost(address.getAddress().getHostAddress());
          connector.setPort(address.getPort());
          connector.setIdleTimeout(limits.patience().toMillis());
          connector.setAcceptQueueSize(limits.connections());
          connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
          return connector;
        });
    jetty.modifyWebSocketServletFactory(
        factory -> {
          factory.setIdleTimeout(limits.patience());
          factory.setMaxTextMessageSize(PanelLimits.MESSAGE_BYTES);
          factory.setMaxBinaryMessageSize(PanelLimits.MESSAGE_BYTES);
        });
  }

  private void fileOrRefusal(Context request) throws IOException {
    if (!StaticFiles.serve(request)) {
      throw unrouted(request);
    }
  }

  private Refusal unrouted(Context request) {
    for (String method : new String[] {"GET", "POST"}) {
      if (routes.listing().contains(method + " " + request.path())) {
        request.header("Allow", method);
        return new Refusal(405, "this route takes another method", "use " + method);
      }
    }
    return new Refusal(404, "there is no such route", "see docs/reference/serve.md");
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
