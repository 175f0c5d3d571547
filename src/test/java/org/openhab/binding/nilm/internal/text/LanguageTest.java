/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.openhab.binding.nilm.internal.text.Texts.plural;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.Kind;
import org.openhab.binding.nilm.internal.model.Library;
import org.openhab.binding.nilm.internal.model.ShownNames;

class LanguageTest {
    @Test
    void factsTakeTheirPlacesAndStayText() {
        assertEquals(
                "It's $1 {1} \\, after {0}",
                Language.of(Locale.ENGLISH).say("It's {1}, after {0}", "{0}", "$1 {1} \\"));
    }

    @Test
    void aLanguageWithoutAFileKeepsTheEnglishWithItsOwnNumbers() {
        Language welsh = Language.of(Locale.forLanguageTag("cy"));
        assertEquals("1234.5 W", welsh.say("{0} W", 1234.5));
        assertEquals(
                "1234,5 W in 2024", Language.of(Locale.forLanguageTag("is")).say("{0} W in {1}", 1234.5, 2024));
    }

    /** A starter is added under the name that the page shows, and a user may type that name for an appliance. */
    @ParameterizedTest
    @EnumSource(value = Kind.class, mode = EnumSource.Mode.EXCLUDE, names = "OTHER")
    void aKindsGermanNameLeadsBackToIt(Kind kind) {
        Texts.follow(() -> Locale.GERMAN);
        try {
            Library library = new Library(List.of(Appliance.simple(kind.id() + "_2", 1000)));
            assertEquals(kind, Kind.of(ShownNames.of(kind)));
            assertTrue(library.find(ShownNames.of(kind) + " 2").isPresent());
        } finally {
            Texts.follow(() -> Locale.ENGLISH);
        }
    }

    @Test
    void theCountChoosesTheForm() {
        assertEquals("1 run of Kettle", plural(1, "{0} run of {1}", "{0} runs of {1}", "Kettle"));
        assertEquals("0 runs of Kettle", plural(0, "{0} run of {1}", "{0} runs of {1}", "Kettle"));
    }
}
