package dev.weft.server.cluster;

import dev.weft.protocol.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port, as {@code --cluster} and {@code --join} take them. */
public record Address(String host, int port) {
  /** Reads {@code HOST:PORT}, with an IPv6 host in square brackets. */
  public static Address parse(String text) {
    Matcher parts = Pattern.compile("(?:\\[(.+)]|([^:/\\s]+)):(\\d{1,5})").matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
      throw new IllegalArgumentException("%s is not HOST:PORT.".formatted(Problem.quote(text)));
    }
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    return new Address(host, Integer.parseInt(parts.group(3)));
  }

  /** This address, with a port that is free just now in place of port 0. */
  Address withPortChosen() {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      return new Address(host, probe.getLocalPort());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot listen on %s: %s".formatted(this, e.getMessage()), e);
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
