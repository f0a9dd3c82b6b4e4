import { dotnet } from './_framework/dotnet.js';

process.exit(await dotnet.run());
