/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.recording.out;

import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Keeps names text in CSV: quoted where needed, and guarded so that no spreadsheet takes one for a formula. */
@NonNullByDefault
public final class CsvText {

    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r].*", Pattern.DOTALL);
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;|\\t\\r\\n]");

    private CsvText() {}

    public static String cell(String name) {
        String text = FORMULA.matcher(name).matches() ? "'" + name : name;
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    public static String unguard(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
