package lab;

import com.esotericsoftware.kryo.io.Output;
import com.fasterxml.jackson.core.JsonFactory;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.locationtech.jts.geom.Envelope;

/** A user's model that uses four libraries which the engine uses too, and says whose they are. */
public class Borrower implements Model {
  record Walker(String name) {}

  static {
    // From JDK 24 on, the JVM warns when an older Netty uses sun.misc.Unsafe.
    System.setProperty("io.netty.noUnsafe", "true");
  }

  @Override
  public void define(Blueprint model) {
    for (Object used :
        List.of(new Output(8), new JsonFactory(), Unpooled.buffer(), new Envelope(0, 1, 0, 1))) {
      System.out.println("from " + used.getClass().getProtectionDomain().getCodeSource().getLocation());
    }
    model
        .stage("stroll")
        .each(
            model.species("walker", Walker.class, at -> new Walker("w" + at.id())),
            me -> me.moveBy(me.dice().gaussian(), 0));
  }
}
