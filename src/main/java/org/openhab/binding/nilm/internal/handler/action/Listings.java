/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.action;

import static org.openhab.binding.nilm.internal.text.Texts.tr;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.teach.Finding;
import org.openhab.binding.nilm.internal.home.teach.PlugReport;
import org.openhab.binding.nilm.internal.home.teach.Teaching;
import org.openhab.binding.nilm.internal.model.Library;

/** Lists as text, one entry on each line, for the actions and the console. */
@NonNullByDefault
public final class Listings {
    private Listings() {}

    public static String appliances(Library library) {
        return lines(
                library.appliances().stream()
                        .map(one -> one.id() + ": " + one.name() + ", " + Math.round(one.watts()) + " W"),
                tr("There are no appliances yet. Teach one, or add a starter."));
    }

    public static String suggestions(Teaching teaching) {
        return lines(
                teaching.suggestions().stream().map(one -> one.id() + ": " + one.description()),
                tr("There are no suggestions yet. A pattern needs a day or two of readings to show."));
    }

    public static String finds(Teaching teaching) {
        return lines(
                teaching.findings().stream()
                        .map(one ->
                                one.id() + " (" + one.state().name().toLowerCase(Locale.ROOT) + "): " + grounds(one)),
                tr("No appliance has been found in the mains yet. That takes some days of readings."));
    }

    /** What was seen of a find, and how sure its name is. */
    public static String grounds(Finding finding) {
        return finding.evidence() + " " + finding.certainty();
    }

    public static String plugs(Teaching teaching) {
        return lines(teaching.plugs().stream().map(PlugReport::description), tr("No plug has been borrowed."));
    }

    private static String lines(Stream<String> entries, String ifNone) {
        String text = entries.collect(Collectors.joining("\n"));
        return text.isEmpty() ? ifNone : text;
    }
}
