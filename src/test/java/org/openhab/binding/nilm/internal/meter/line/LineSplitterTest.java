/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.meter.line;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LineSplitterTest {

    @Property(tries = 200, seed = "3")
    void linesDoNotDependOnHowTheBytesArrive(@ForAll long seed) {
        byte[] bytes = ("cut\r\na\r\nb\nc\r\r\n" + "x".repeat(LineSplitter.LONGEST_LINE + 1) + "\n\u00ff\nunfinished")
                .getBytes(StandardCharsets.ISO_8859_1);
        List<String> lines = new ArrayList<>();
        LineSplitter splitter = new LineSplitter(true, lines::add);
        Random random = new Random(seed);

        for (int at = 0; at < bytes.length; ) {
            int count = Math.min(bytes.length - at, random.nextInt(9));
            splitter.accept(Arrays.copyOfRange(bytes, at, at + count), count);
            at += count;
        }

        assertEquals(List.of("", "a", "b", "c", "", "", "\u00ff"), lines);
    }
}
