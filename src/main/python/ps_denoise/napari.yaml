name: ps-denoise
display_name: PS Denoise
categories: [Image Processing]
contributions:
  commands:
    - id: ps-denoise.widget
      title: PS Denoise
      python_name: ps_denoise._widget:DenoiseWidget
  widgets:
    - command: ps-denoise.widget
      display_name: PS Denoise
