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

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * A meter's line, and the time that a logger or a serial monitor put before it.
 *
 * @param stamp empty where there is none
 */
@NonNullByDefault
public record StampedLine(String stamp, String text) {
    private static final Pattern STAMPED = Pattern.compile("\\[?(?:[A-Z][a-z]{2} +\\d\\d? )?(\\d{9,19}(?:\\.\\d+)?|"
            + "(?:[\\d/.-]{8,10}[T ]\\d\\d?:\\d\\d(?::\\d\\d)?|\\d\\d?:\\d\\d:\\d\\d)(?:\\.\\d+|,\\d{3}(?=[]\\s]))?(?:Z|[-+]\\d\\d:?\\d\\d)?)"
            + "(?:]|(?=[\\s,;:>]|->))(?:\\s*-?>|[,;:]|\\s+[-|](?=\\s))?\\s*(.*)");

    public static StampedLine of(String line) {
        Matcher stamped = STAMPED.matcher(line);
        return stamped.matches() ? new StampedLine(stamped.group(1), stamped.group(2)) : new StampedLine("", line);
    }
}
