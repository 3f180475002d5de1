export { TabLayout as default } from "@/components/shell/section-tabs";
