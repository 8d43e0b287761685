package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.runtime.Time;
import java.util.Optional;

/** A point on the Earth, in degrees north and east. */
public record Place(double latitude, double longitude) {
  private static final double EARTH_RADIUS_KM = 6371;

  /** Light in fibre covers 200,000 km a second. */
  private static final double NANOS_PER_KM = 5000;

  static Optional<Place> of(GraphElement node) {
    Optional<Double> north = node.quantity("latitude", text -> angle(text, "a latitude", 90));
    Optional<Double> east = node.quantity("longitude", text -> angle(text, "a longitude", 360));
    return north.flatMap(latitude -> east.map(longitude -> new Place(latitude, longitude)));
  }

  private static double angle(String text, String what, int most) {
    if (!text.matches("-?" + Fields.NUMBER) || Math.abs(Double.parseDouble(text)) > most) {
      throw Fields.expected(what + " from -" + most + " to " + most, text);
    }
    return Double.parseDouble(text);
  }

  /** Returns the delay of a fibre along the great circle, to the nanosecond. */
  long delayTo(Place other) {
    double north = StrictMath.toRadians(latitude);
    double otherNorth = StrictMath.toRadians(other.latitude);
    double eastward = StrictMath.toRadians(other.longitude) - StrictMath.toRadians(longitude);
    double haversine =
        haversine(otherNorth - north)
            + StrictMath.cos(north) * StrictMath.cos(otherNorth) * haversine(eastward);
    double angle = 2 * StrictMath.asin(StrictMath.sqrt(Math.min(1, haversine)));
    return Time.nanos(Math.round(angle * EARTH_RADIUS_KM * NANOS_PER_KM));
  }

  private static double haversine(double angle) {
    double sine = StrictMath.sin(angle / 2);
    return sine * sine;
  }
}
