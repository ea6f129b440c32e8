fn main() -> std::process::ExitCode {
    nilscope::run()
}
