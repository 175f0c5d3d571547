/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.series;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class RowsTest {

    @Property(tries = 200, seed = "33")
    void rowsComeInOrderAndTheLaterOfARepeatedTimeWins(
            @ForAll @Size(max = 200) List<@IntRange(max = 80) Integer> times,
            @ForAll @IntRange(min = 1, max = 250) int chunkRows)
            throws IOException {
        Map<Double, Double> expected = new TreeMap<>();
        List<Map.Entry<Double, Double>> found = new ArrayList<>();
        try (Rows rows = new Rows(1, chunkRows)) {
            for (int i = 0; i < times.size(); i++) {
                double value = i % 5 == 0 ? Double.NaN : i;
                rows.add(times.get(i), new double[] {value});
                expected.merge((double) times.get(i), value, (earlier, later) -> later.isNaN() ? earlier : later);
            }
            rows.finish();
            for (Rows.Cursor row = rows.cursor(); row.next(); ) {
                found.add(Map.entry(row.time(), row.value(0)));
            }
        }

        assertEquals(List.copyOf(expected.entrySet()), found);
    }
}
