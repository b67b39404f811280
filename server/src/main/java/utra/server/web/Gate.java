package utra.server.web;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Stands before Javalin, so that {@link Access} sees every path, method and upgrade. */
final class Gate extends Handler.Wrapper {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "X-Frame-Options",
          "DENY",
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Access access;
  private final ConnectionWatch connections;
  private final PushSockets sockets;

  Gate(Access access, ConnectionWatch connections, PushSockets sockets) {
    this.sockets = sockets;
    this.access = access;
    this.connections = connections;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    Access.Head head = head(request);
    Optional<Refusal> refusal =
        access
            .refusal(head)
            .or(() -> misleading(request))
            .or(() -> head.path().equals(PushSockets.PATH) ? sockets.refusal() : Optional.empty());
    if (refusal.isPresent()) {
      return refuse(refusal.get(), response, callback);
    }
    connections.serving(request);
    HEADERS.forEach(response.getHeaders()::put);
    access.cookie(head).ifPresent(cookie -> response.getHeaders().add("Set-Cookie", cookie));
    return super.handle(withoutExtensions(request), response, callback);
  }

  /** For what Jetty refuses by itself, in place of its page. */
  static boolean error(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    return refuse(
        new Refusal(
            status,
            "the request is refused: " + HttpStatus.getMessage(status),
            "see docs/reference/serve.md"),
        response,
        callback);
  }

  /** Deflating each message anew for each client would take time from the radio. */
  private static Request withoutExtensions(Request request) {
    HttpFields headers =
        HttpFields.build(request.getHeaders(), EnumSet.of(HttpHeader.SEC_WEBSOCKET_EXTENSIONS));
    return new Request.Wrapper(request) {
      @Override
      public HttpFields getHeaders() {
        return headers;
      }
    };
  }

  /** Headers that Javalin would obey, or fail on. */
  private static Optional<Refusal> misleading(Request request) {
    if (request.getHeaders().contains("X-HTTP-Method-Override")) {
      return Optional.of(new Refusal(405, "a header cannot change the method", "leave it out"));
    }
    if (request.getHeaders().contains("Upgrade", "websocket") && !isWellFormedUpgrade(request)) {
      return Optional.of(
          new Refusal(400, "the upgrade is malformed", "send Sec-WebSocket-Key, to a valid URL"));
    }
    String charset = MimeTypes.getCharsetFromContentType(request.getHeaders().get("Content-Type"));
    return charset == null || charset.equalsIgnoreCase("utf-8")
        ? Optional.empty()
        : Optional.of(new Refusal(415, "the charset is not UTF-8", "send UTF-8"));
  }

  private static boolean isWellFormedUpgrade(Request request) {
    try {
      return new URI(request.getHttpURI().asString()).isAbsolute()
          && request.getHeaders().contains("Sec-WebSocket-Key");
    } catch (URISyntaxException e) {
      return false;
    }
  }

  private static boolean refuse(Refusal refusal, Response response, Callback callback) {
    response.setStatus(refusal.status());
    HEADERS.forEach(response.getHeaders()::put);
    response.getHeaders().put("Content-Type", "application/json").put("Connection", "close");
    if (refusal.status() == HttpStatus.UNAUTHORIZED_401) {
      response.getHeaders().put("WWW-Authenticate", "Bearer");
    }
    Content.Sink.write(response, true, refusal.json().line(), callback);
    return true;
  }

  private static Access.Head head(Request request) {
    String query = Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    return new Access.Head(
        request.getMethod(),
        Objects.requireNonNullElse(request.getHttpURI().getPath(), ""),
        Stream.of(query.split("&"))
            .filter(pair -> pair.startsWith("token="))
            .map(pair -> pair.substring("token=".length()))
            .findFirst()
            .orElse(null),
        (InetSocketAddress) request.getConnectionMetaData().getLocalSocketAddress(),
        request.getHeaders()::getValuesList);
  }
}
