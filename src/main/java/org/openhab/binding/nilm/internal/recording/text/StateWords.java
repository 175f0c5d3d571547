/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.text;

import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The words with which an appliance says whether it runs, in a file or in an Item. */
@NonNullByDefault
public final class StateWords {
    /** Beside a switch's and a contact's, those of Home Connect, Miele, wallboxes and heat pumps. */
    private static final Pattern ON = Pattern.compile(
            "(?i)on|open|true|run(ning)?|in[ _]?use|active|charging|heating|cooling|washing|drying|in betrieb|läuft|an|ein");

    private static final Pattern OFF = Pattern.compile("(?i)off|closed|false|aus");

    private StateWords() {}

    /** Whether a word surely is a state, so that its column holds no power. */
    public static boolean isState(String word) {
        return ON.matcher(word).matches() || OFF.matcher(word).matches();
    }

    /** 1 for a word for running, NaN for none at all, and 0 for any other, such as Ready or Finished. */
    public static double valueOf(String word) {
        return Numbers.isGap(word) ? Double.NaN : ON.matcher(word).matches() ? 1 : 0;
    }

    /** The same for a cell, which may say that the state is lost. */
    public static double cellValue(String cell) {
        return Numbers.isLost(cell) ? Numbers.UNAVAILABLE : valueOf(cell);
    }
}
