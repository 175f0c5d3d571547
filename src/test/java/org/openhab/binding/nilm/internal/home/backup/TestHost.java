/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.home.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Map;
import org.openhab.binding.nilm.internal.engine.Settings;
import org.openhab.binding.nilm.internal.home.Reporting;
import org.openhab.binding.nilm.internal.home.Setup;
import org.openhab.binding.nilm.internal.home.TestHome;
import org.openhab.binding.nilm.internal.model.Library;

/** Restores as a bridge does. */
public record TestHost(TestHome home, Path folder, Library configured) implements Host {
    @Override
    public String restore(InputStream backup) throws DataException {
        Setup setup = new Setup(folder, configured, Settings.DEFAULT, Reporting.PERIODIC, home);
        String answer = new Restore(folder).prepare(backup, setup, ZoneOffset.UTC);
        home.household.close();
        try {
            new Restore(folder).complete();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        home.reopen(configured);
        return answer;
    }

    @Override
    public Map<String, String> facts() {
        return Map.of("setting.item", "Mains");
    }
}
