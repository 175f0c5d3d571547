/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openhab.binding.nilm.internal.engine.Scene;
import org.openhab.binding.nilm.internal.learn.Trace;
import org.openhab.binding.nilm.internal.model.Kind;

class HarnessTest {
    private static final String THRESHOLD = "Readout.LIVE_ON";

    @Test
    void scoresAFolderOfRecordingsAndCanFail(@TempDir Path folder) throws IOException {
        write(folder.resolve("same/train.csv.gz"), 2000);
        write(folder.resolve("same/test.csv.gz"), 2000);
        write(folder.resolve("swapped/train.csv.gz"), 1200);
        write(folder.resolve("swapped/test.csv.gz"), 3000);
        List<Result> results = Trials.run(Case.in(folder, name -> true), Source.UNTRIED.name(), null);
        assertEquals(1, results.get(0).mean()[0], 0.01);
        assertEquals(0, results.get(1).mean()[0], 0.01);
    }

    @Test
    void aChangedNumberHoldsForOneTrialOnly() {
        List<Case> cases = List.of(home("one"));
        Retuned product = new Retuned();
        assertEquals(
                0,
                product.run(Map.of(THRESHOLD, 2.0), cases, Source.UNTRIED, null)
                        .get(0)
                        .mean()[0]);
        assertEquals(
                1, product.run(Map.of(), cases, Source.UNTRIED, null).get(0).mean()[0], 0.01);
    }

    @Test
    void theSearchMendsABadNumberWithoutTheHomeThatIsLeftOut() {
        // One step up from here, no probability is enough.
        Search search = new Search(List.of(new Knob(THRESHOLD, 0.9, false)), new Retuned());
        search.explore(List.of(home("one"), home("two")), List.of(Source.UNTRIED), 80, 1);
        assertTrue(search.best(Set.of("one")).get(THRESHOLD) < 0.9);
        assertThrows(IllegalArgumentException.class, () -> search.best(Set.of("one", "two")));
    }

    @Test
    void aGuestIsReadAsAMeanOrAtAMoment() {
        Trace guest = new Trace(new double[] {0, 90, 180, 240, 300}, new double[] {0, 1200, 0, 0, 0});
        Metered host = new Metered(
                new Trace(new double[] {0, 60, 120, 180, 240}, new double[] {50, 50, 50, 50, 50}), Map.of());
        for (boolean means : new boolean[] {true, false}) {
            Overlay overlay = new Overlay(host, 60, means, 3600);
            overlay.add(Kind.KETTLE, guest, 1, 0);
            assertArrayEquals(
                    new double[] {50, means ? 650 : 50, 1250, 50},
                    overlay.metered().mains().watts());
        }
    }

    private static Case home(String name) {
        Scene scene = Scene.of(3).every("kettle", 900, 1800, 150, 2000);
        Metered days =
                new Metered(scene.mains(), Map.of("kettle", scene.plug("kettle").watts()));
        return new Case("homes", name, Set.of(name), days, days);
    }

    private static void write(Path file, double watts) throws IOException {
        Scene scene = Scene.of(6).every("kettle", 900, 1800, 150, watts);
        Files.createDirectories(file.getParent());
        try (PrintStream out =
                new PrintStream(new GZIPOutputStream(Files.newOutputStream(file)), false, StandardCharsets.UTF_8)) {
            out.println("time,mains,kettle");
            Trace mains = scene.mains();
            for (int i = 0; i < mains.size(); i++) {
                out.println((long) mains.times()[i] + "," + mains.watts()[i] + ","
                        + scene.plug("kettle").watts()[i]);
            }
        }
    }
}
