package org.openhab.binding.nilm.internal.engine;

import java.util.Arrays;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * An edge in its setting.
 *
 * @param quiet see {@link Moment#quiet()}
 * @param rates of unmodelled steps like each reading of the edge, per second and per watt
 */
@NonNullByDefault
record Sighting(Edge edge, double quiet, double[] rates) {
    static Sighting of(Moment moment, Edge edge, double[] usual, double[] burst, double sensitivity) {
        double[] rates = new double[Edge.READINGS];
        Arrays.setAll(rates, reading -> (usual[reading] + burst[reading]) / sensitivity);
        return new Sighting(edge, moment.quiet(), rates);
    }
}
