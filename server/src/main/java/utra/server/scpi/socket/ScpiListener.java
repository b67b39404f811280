package utra.server.scpi.socket;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import utra.lab.Daemons;

/** Accepts connections up to a limit, and gives each a thread. */
public final class ScpiListener implements AutoCloseable {
  public static final int MAX_CONNECTIONS = 16;

  /** Time for a connection that has just ended to give up its place. */
  private static final long GRACE_MILLIS = 25;

  /** Serves one connection until it ends. */
  public interface Conversation {
    void hold(ScpiClient client) throws IOException;
  }

  private final ServerSocket port;
  private final Conversation conversation;
  private final Set<ScpiClient> clients = ConcurrentHashMap.newKeySet();
  private final Semaphore places = new Semaphore(MAX_CONNECTIONS);

  private ScpiListener(ServerSocket port, Conversation conversation) {
    this.port = port;
    this.conversation = conversation;
  }

  public static ScpiListener open(InetSocketAddress address, Conversation conversation)
      throws IOException {
    ScpiListener listener =
        new ScpiListener(
            new ServerSocket(address.getPort(), 0, address.getAddress()), conversation);
    Daemons.start("scpi-listener", listener::acceptAll);
    return listener;
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(port.getInetAddress(), port.getLocalPort());
  }

  @Override
  public void close() {
    try {
      port.close();
    } catch (IOException expected) {
      // Nothing more can be done for it.
    }
    clients.forEach(this::drop);
  }

  private void acceptAll() {
    while (!port.isClosed()) {
      try {
        admit(port.accept());
      } catch (IOException e) {
        // The port is closed, or the system is out of sockets for now.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS));
      } catch (InterruptedException e) {
        close();
        Thread.currentThread().interrupt();
      }
    }
  }

  private void admit(Socket socket) throws InterruptedException {
    ScpiClient client = new ScpiClient(socket);
    if (places.availablePermits() == 0) {
      clients.stream().filter(ScpiClient::seemsGone).findAny().ifPresent(this::drop);
    }
    if (!places.tryAcquire(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
      client.close();
      return;
    }
    clients.add(client);
    Daemons.start("scpi-client", () -> serve(socket, client));
  }

  private void serve(Socket socket, ScpiClient client) {
    try {
      socket.setTcpNoDelay(true);
      socket.setKeepAlive(true);
      if (!port.isClosed()) {
        conversation.hold(client);
      }
    } catch (IOException expected) {
      // The client has left, or is refused.
    } finally {
      drop(client);
    }
  }

  private void drop(ScpiClient client) {
    if (clients.remove(client)) {
      places.release();
    }
    client.close();
  }
}
