package dev.tutti.programs.guests;

import fi.iki.elonen.NanoHTTPD;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.util.EntityUtils;

/** A file's way from NanoHTTPD to Apache HttpClient. */
public final class Web {
  private Web() {}

  public static String hashOf(byte[] bytes) throws NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  /** Serves the file that its argument names. */
  public static final class Server extends NanoHTTPD {
    private final byte[] file;

    private Server(byte[] file) {
      super(8080);
      this.file = file;
    }

    public static void main(String[] arguments) throws IOException {
      new Server(Files.readAllBytes(Path.of(arguments[0]))).start(SOCKET_READ_TIMEOUT, false);
    }

    @Override
    public Response serve(IHTTPSession session) {
      System.out.println(session.getMethod() + " " + session.getUri());
      return newFixedLengthResponse(
          Response.Status.OK,
          "application/octet-stream",
          new ByteArrayInputStream(file),
          file.length);
    }
  }

  /** Prints the status, the hash and the milliseconds that a download takes. */
  public static final class Client {
    private Client() {}

    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
      long began = System.nanoTime();
      try (CloseableHttpClient client = HttpClients.createDefault();
          CloseableHttpResponse response = client.execute(new HttpGet(arguments[0]))) {
        String hash = hashOf(EntityUtils.toByteArray(response.getEntity()));
        long millis = (System.nanoTime() - began) / 1_000_000;
        System.out.println(response.getStatusLine().getStatusCode() + " " + hash + " " + millis);
      }
    }
  }
}
