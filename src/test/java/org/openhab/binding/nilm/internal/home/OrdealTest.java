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

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrdealTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theRecordHoldsWhateverHappens(long seed, @TempDir Path folder) throws Exception {
        new Ordeal(folder, seed).play();
    }
}
