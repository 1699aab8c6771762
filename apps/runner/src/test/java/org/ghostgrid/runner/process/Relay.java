package org.ghostgrid.runner.process;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Stands between two peers on loopback, keeps all that passes, and may spoil one TLS record of
 * those that the dialler sends.
 */
final class Relay implements AutoCloseable {
  /** What to send in place of a record. */
  enum Fault {
    NONE,
    CHANGE,
    REPLAY,
    DROP
  }

  private static final int TLS_DATA = 23;

  private final ServerSocket port = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final ByteArrayOutputStream seen = new ByteArrayOutputStream();
  private final AtomicInteger records = new AtomicInteger();
  private final Fault fault;
  private final int spoilt;

  /** The spoilt record is counted from 1, among those that are encrypted. */
  Relay(int target, Fault fault, int spoilt) throws IOException {
    this.fault = fault;
    this.spoilt = spoilt;
    threads.execute(() -> serve(target));
  }

  int port() {
    return port.getLocalPort();
  }

  String seen() {
    return seen.toString(StandardCharsets.ISO_8859_1);
  }

  @Override
  public void close() throws IOException {
    port.close();
    threads.shutdownNow();
  }

  private void serve(int target) {
    while (!port.isClosed()) {
      try (Socket dialler = port.accept();
          Socket acceptor = new Socket(port.getInetAddress(), target)) {
        dialler.setTcpNoDelay(true);
        acceptor.setTcpNoDelay(true);
        threads.execute(() -> pass(acceptor, dialler, false));
        pass(dialler, acceptor, true);
      } catch (IOException e) {
        // The acceptor is not up yet, and the dialler calls again.
      }
    }
  }

  /** A frame and a TLS record both have five bytes of header, which end in the length. */
  private void pass(Socket from, Socket to, boolean spoils) {
    try (to) {
      DataInputStream in = new DataInputStream(from.getInputStream());
      while (true) {
        byte[] header = new byte[5];
        in.readFully(header);
        ByteBuffer fields = ByteBuffer.wrap(header);
        int length = header[1] == 0 ? fields.getInt(1) : fields.getChar(3);
        byte[] unit = Arrays.copyOf(header, header.length + length);
        in.readFully(unit, header.length, length);
        seen.write(unit);
        boolean due = spoils && header[0] == TLS_DATA && records.incrementAndGet() == spoilt;
        send(unit, due ? fault : Fault.NONE, to.getOutputStream());
      }
    } catch (IOException e) {
      // One end has closed, and now the other is.
    }
  }

  private static void send(byte[] unit, Fault fault, OutputStream out) throws IOException {
    if (fault == Fault.CHANGE) {
      unit[unit.length / 2] ^= 1;
    }
    if (fault != Fault.DROP) {
      out.write(unit);
    }
    if (fault == Fault.REPLAY) {
      out.write(unit);
    }
  }
}
