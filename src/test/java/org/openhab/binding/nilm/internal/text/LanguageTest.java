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
import static org.openhab.binding.nilm.internal.text.Texts.plural;

import java.util.Locale;
import org.junit.jupiter.api.Test;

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

    @Test
    void theCountChoosesTheForm() {
        assertEquals("1 run of Kettle", plural(1, "{0} run of {1}", "{0} runs of {1}", "Kettle"));
        assertEquals("0 runs of Kettle", plural(0, "{0} run of {1}", "{0} runs of {1}", "Kettle"));
    }
}
