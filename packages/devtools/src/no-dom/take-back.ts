import { takeBack } from "./lend.js";

takeBack();
