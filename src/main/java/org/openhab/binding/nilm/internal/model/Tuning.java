/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.model;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * The numbers of the engine and the learners that come from recordings and not from reasoning. Their one home is the
 * resource {@value #FILE}, which gives each its unit and reason; docs/contributing/fitting.md says how they are fitted again.
 */
@NonNullByDefault
public final class Tuning {
    public static final String FILE = "tuning.tsv";

    private static final Map<String, Double> VALUES = read();

    private Tuning() {}

    /** @throws IllegalArgumentException if the file has no such number */
    public static double of(String name) {
        Double value = VALUES.get(name);
        if (value == null) {
            throw new IllegalArgumentException(FILE + " has no number \"" + name + "\"");
        }
        return value;
    }

    private static Map<String, Double> read() {
        Map<String, Double> values = new HashMap<>();
        Resources.rows(FILE).forEach(row -> values.put(row.get(0), Double.valueOf(row.get(1))));
        return values;
    }
}
