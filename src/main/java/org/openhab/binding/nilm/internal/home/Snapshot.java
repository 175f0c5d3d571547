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

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.home.watch.ApplianceStatus;

/**
 * The household as it is now. The appliances and the rest add up to the total. NaN stands for unknown, as every power
 * is while the meter is not available.
 *
 * @param rest the watts that no model explains
 * @param restKilowattHours the counter of the rest, which never falls
 */
@NonNullByDefault
public record Snapshot(
        boolean available,
        double total,
        double rest,
        double alwaysOn,
        double restKilowattHours,
        List<ApplianceStatus> appliances) {}
