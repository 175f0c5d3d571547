/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openhab.binding.nilm.internal.model.Appliance;
import org.openhab.binding.nilm.internal.model.LibraryException;
import org.openhab.binding.nilm.internal.model.LibraryFile;

class ConfiguredLibraryTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Kettle=2000|Kettle|2000",
                " Shower : 8,5 kW |Shower|8500",
                "=Café: \"1\" = 1.200KW|=Café: \"1\"|1200",
                "lamp=7.5 w|lamp|7.5"
            })
    void readsANameAndWatts(String entry, String name, double watts) throws LibraryException {
        Appliance appliance = ConfiguredLibrary.assemble(null, List.of("", entry))
                .appliances()
                .get(0);
        assertEquals(name, appliance.name());
        assertEquals(watts, appliance.watts(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Oven|a name and its watts",
                "2000|a name and its watts",
                "Oven=-5|a name and its watts",
                "Oven=2,000|thousands",
                "=2000|name",
                "Oven=0|watts",
                "kettle=5|already",
                "Oven=2000, Hob=900|of its own",
                "total=5|reserved"
            })
    void namesTheEntryAndTheCause(String entry, String cause) {
        String message = assertThrows(
                        LibraryException.class, () -> ConfiguredLibrary.assemble(null, List.of("Kettle=2000", entry)))
                .getMessage();
        assertTrue(message.startsWith("appliance 2 (\"" + entry + "\")") && message.contains(cause), message);
    }

    @Test
    void addsToTheFile(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("models.json"), LibraryFile.format(TestHome.KETTLE));
        assertEquals(
                TestHome.KETTLE.with(Appliance.simple("Oven", 2400)),
                ConfiguredLibrary.assemble(file, List.of("Oven=2400")));
    }
}
